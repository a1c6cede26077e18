using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Words a patient's place in the queue. A guardrail's reason is the same for a whole class, so it is made once.</summary>
internal sealed class QueueReasons(UnitState state)
{
    public const string NoSuitableBedCode = "no-suitable-bed";
    public const string OverdueCode = "overdue";
    public const string ReservedCode = "reserved";

    private const string EscalateCode = "escalate";

    private static readonly Reason Held = new("held", "The free capacity is kept for a more urgent patient.");
    private static readonly Reason UntriagedAndOverdue = new(OverdueCode, "Needs triage, and is past the longest allowed wait.");

    private readonly Unit _unit = state.Unit;
    private readonly Reason[] _protected = [.. state.Unit.Classes.Select(Protected)];
    private readonly Reason[] _escalate = [.. state.Unit.Classes.Select(Escalate)];
    private readonly Reason[] _overdue = [.. state.Unit.Classes.Select(Overdue)];
    private readonly Reason _untriaged = Untriaged(state.Unit.Classes[state.Unit.DefaultClass]);

    /// <summary>Null where the reason is the policy's to give.</summary>
    public Reason? ByGuardrail(in QueueEntry entry, Patient patient) => entry.Reason switch
    {
        QueueReason.NoSuitableBed => NoSuitableBed(patient),
        QueueReason.Protected when !entry.Placement.Admits => _escalate[entry.Class],
        QueueReason.Overdue when patient.NeedsTriage => UntriagedAndOverdue,
        QueueReason.Overdue => _overdue[entry.Class],
        QueueReason.KeptByPolicy => null,
        _ when patient.NeedsTriage => _untriaged,
        QueueReason.Protected => _protected[entry.Class],
        QueueReason.KeptForProtected => Held,
        _ => null,
    };

    /// <summary>A protected patient who waits is an alarm, whatever the cause.</summary>
    private Reason NoSuitableBed(Patient patient)
    {
        var waitsFor = NeedWords.WaitsFor(patient, state);
        var patientClass = _unit.Classes[patient.Class];
        return patientClass.Protected
            ? new Reason(EscalateCode, $"No free bed suits this {patientClass.Name} patient. {waitsFor} Escalate now.")
            : new Reason(NoSuitableBedCode, waitsFor);
    }

    private static Reason Untriaged(PatientClass rankedAs) => new("needs-triage", $"Needs triage. Ranked as {rankedAs.Name} until then.");

    private static Reason Protected(PatientClass patientClass) => new("protected", $"{patientClass.Name} patients always go first.");

    private static Reason Escalate(PatientClass patientClass) =>
        new(EscalateCode, $"No bed or nurse is free for this {patientClass.Name} patient. Escalate now.");

    private static Reason Overdue(PatientClass patientClass) =>
        new(OverdueCode, $"Past the longest allowed wait of {MessageText.Minutes(patientClass.MaxWaitMinutes ?? 0)}.");
}
