using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Words the entries of one plan that no guardrail speaks for. Each sentence is made once for a class and its advice.</summary>
internal sealed class PolicyReasons(UnitState state, AdmissionPlanner planner)
{
    private const string PolicyCode = "policy";

    private readonly Dictionary<(int Class, QueueReason Reason, int Area), Reason> _known = [];
    private readonly Occupancy _afterAdmissions = new(state.Unit);
    private AdmissionPlan _plan = null!;
    private Occupancy _beforeAdmissions = null!;
    private PlanningTime _time;
    private bool _admissionsAreCounted;

    /// <param name="plan">The planner's last.</param>
    /// <param name="occupancy">What it was made from.</param>
    /// <param name="time">When.</param>
    public void Start(AdmissionPlan plan, Occupancy occupancy, in PlanningTime time)
    {
        _known.Clear();
        _plan = plan;
        _beforeAdmissions = occupancy;
        _time = time;
        _admissionsAreCounted = false;
    }

    public bool Overflows(in QueueEntry entry) =>
        entry.Placement.Admits && state.Occupancy.OverflowAreasOf(entry.Class).Has(entry.Placement.Area);

    /// <summary>
    /// A sentence on beds is part of the advice, and must still be true. One that only explains a ranking is as of its decision, so that
    /// a count in it does not make a new decision of the same order.
    /// </summary>
    public bool StillHolds(Reason published, in QueueEntry entry) =>
        planner.PolicyChoosesPlaces || Overflows(entry) ? published == Of(entry) : published.Code == PolicyCode;

    public Reason Of(in QueueEntry entry)
    {
        var advice = (entry.Class, entry.Reason, entry.Placement.Area);
        if (_known.TryGetValue(advice, out var known))
            return known;

        var code = entry.Reason == QueueReason.KeptByPolicy ? QueueReasons.ReservedCode : PolicyCode;
        var reason = new Reason(code, Overflows(entry) ? Overflowing(entry) : Explain(entry));
        _known[advice] = reason;
        return reason;
    }

    private string Explain(in QueueEntry entry)
    {
        var isLeftWaiting = planner.PolicyChoosesPlaces && !entry.Placement.Admits;
        return planner.Explain(entry.Class, isLeftWaiting, isLeftWaiting ? AfterAdmissions() : _beforeAdmissions, _time);
    }

    private string Overflowing(in QueueEntry entry)
    {
        var bed = state.Rooms is null ? "room" : "suitable bed";
        var cause = entry.Reason == QueueReason.OverflowToKeepRoom
            ? $"The last room in {AreaWords.Ids(state.Unit, state.Occupancy.AreasOf(entry.Class))} is kept free"
            : AreaWords.OwnAreasLack(AfterAdmissions(), entry.Class, bed);
        return $"{cause}, so overflow to {state.Unit.Areas[entry.Placement.Area].Id}.";
    }

    private Occupancy AfterAdmissions()
    {
        var after = _afterAdmissions;
        if (_admissionsAreCounted)
            return after;

        after.CopyFrom(_beforeAdmissions);
        foreach (var entry in _plan.Entries)
        {
            if (!entry.Placement.Admits)
                continue;

            after.Add(entry.Class, entry.Placement.Area, +1);
            after.SetWaiting(entry.Class, after.Waiting[entry.Class] - 1, after.FirstArrivalHours(entry.Class));
        }

        _admissionsAreCounted = true;
        return after;
    }
}
