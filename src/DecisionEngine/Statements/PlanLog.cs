using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>
/// What was planned for a patient while they were in one unit: a bed elsewhere, and their discharge. A plan that was cancelled
/// counts as never made.
/// </summary>
internal sealed class PlanLog
{
    private readonly string _unit;
    private readonly bool _isEmergencyUnit;
    private readonly List<PlanStep> _steps = [];
    private readonly List<VisitStatement> _discharges = [];

    // Updates go on naming a pending place after it was cancelled.
    private StatedPlace? _cancelledPlace;

    /// <param name="unit">Its id.</param>
    /// <param name="isEmergencyUnit">The patient came to it as an emergency.</param>
    /// <param name="statements">Those about their time there, in the order in which they were sent.</param>
    public PlanLog(string unit, bool isEmergencyUnit, IEnumerable<VisitStatement> statements)
    {
        _unit = unit;
        _isEmergencyUnit = isEmergencyUnit;
        foreach (var statement in statements)
        {
            TakeCancellations(statement);
            TakePlans(statement);
        }
    }

    private enum Ground
    {
        Inpatient,
        PendingAdmission,
        PendingTransfer,

        /// <summary>It asks for no bed, and only says where one is.</summary>
        PlaceOnly,
    }

    /// <summary>In order of time, each request whose place differs from the last one's. A place that is not named is outside.</summary>
    public List<StatedMove> Requests()
    {
        var requests = new List<StatedMove>();
        foreach (var step in _steps.OrderBy(step => step.At))
        {
            var last = requests.LastOrDefault()?.To;
            var to = step.To ?? last ?? StatedPlace.Outside;
            var stands = last is not null || step.Ground != Ground.PlaceOnly;
            if (!stands || to == last)
                continue;

            requests.RemoveAll(earlier => earlier.At == step.At);
            requests.Add(new StatedMove(step.At, to));
        }

        return requests;
    }

    /// <summary>The statement whose expected discharge holds; null if none does.</summary>
    public VisitStatement? ExpectedDischarge => _discharges.LastOrDefault();

    /// <summary>What a version leaves out of its plan is off. One that may be old, or is the last, undoes nothing.</summary>
    private static bool IsWholePlan(VisitStatement statement) => statement.Progress is { IsDated: true, IsFinished: false };

    private static bool MayShowInpatient(VisitStatement statement) =>
        statement.IsAboutMove || statement.Kind is StatementKind.SettingChange or StatementKind.Update or StatementKind.Pending
            or StatementKind.Version;

    private void TakeCancellations(VisitStatement statement)
    {
        var change = statement.Plan?.Change;
        var undoesAdmission = statement.Kind == StatementKind.CancelStart || change == PlanChange.BecomesOutpatient;
        if (undoesAdmission)
            Cancel(Ground.Inpatient);
        if (undoesAdmission || change == PlanChange.CancelPendingAdmission)
            Cancel(Ground.PendingAdmission);
        if (change == PlanChange.CancelPendingTransfer || (IsWholePlan(statement) && statement.Plan?.To is null))
            Cancel(Ground.PendingTransfer);
        if (change == PlanChange.CancelPendingDischarge || (IsWholePlan(statement) && statement.Plan?.DischargeAt is null))
            _discharges.Clear();
    }

    private void Cancel(Ground ground)
    {
        _cancelledPlace = _steps.FindLast(step => step.To is not null)?.To ?? _cancelledPlace;
        _steps.RemoveAll(step => step.Ground == ground || step.Ground == Ground.PlaceOnly);
    }

    private void TakePlans(VisitStatement statement)
    {
        if (IsInpatientInEmergencyUnit(statement))
            _steps.Add(new PlanStep(statement.At, Ground.Inpatient, To: null));

        if (statement.Plan is not { } plan)
            return;

        if (plan.DischargeAt is not null && plan.DischargeAt != ExpectedDischarge?.Plan!.DischargeAt)
            _discharges.Add(statement);

        // A move within the unit needs no bed elsewhere, and nor does an admission with no place, except from the ED.
        var staysInUnit = plan.To?.Unit == _unit;
        var to = staysInUnit ? null : plan.To;
        if (plan.Change == PlanChange.PendingAdmission && (_isEmergencyUnit || to is not null))
            _steps.Add(new PlanStep(statement.At, Ground.PendingAdmission, to));
        else if (plan.Change == PlanChange.PendingTransfer && !staysInUnit)
            _steps.Add(new PlanStep(statement.At, Ground.PendingTransfer, to));
        else if (plan.Change is PlanChange.None or PlanChange.BecomesInpatient && to is not null && to != _cancelledPlace)
            _steps.Add(new PlanStep(statement.At, Ground.PlaceOnly, to));
    }

    private bool IsInpatientInEmergencyUnit(VisitStatement statement)
    {
        var change = statement.Plan?.Change;
        var isInpatient = change == PlanChange.BecomesInpatient || (statement.Setting == "I" && MayShowInpatient(statement));
        var namesOtherUnit = statement.Place is { Detail: not PlaceDetail.Guessed } place && place.Unit != _unit;
        var isEmergencyUnit = _isEmergencyUnit || statement.Plan is { IsInpatientInEmergencyUnit: true };
        return isInpatient && isEmergencyUnit && !namesOtherUnit && change != PlanChange.BecomesOutpatient;
    }

    /// <summary>From a time on, there is a ground for asking for a bed, perhaps at a named place.</summary>
    private sealed record PlanStep(Instant At, Ground Ground, StatedPlace? To);
}
