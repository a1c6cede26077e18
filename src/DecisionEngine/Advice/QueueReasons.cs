using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Words a patient's place in the queue. A guardrail's reason is the same for a whole class, so it is made once.</summary>
internal sealed class QueueReasons(Unit unit)
{
    private const string PolicyCode = "policy";
    private const string ReservedCode = "reserved";

    private static readonly Reason Held = new("held", "The free capacity is kept for a more urgent patient.");
    private static readonly Reason UntriagedAndOverdue = new("overdue", "Needs triage, and is past the longest allowed wait.");

    private readonly Reason[] _protected = [.. unit.Classes.Select(Protected)];
    private readonly Reason[] _escalate = [.. unit.Classes.Select(Escalate)];
    private readonly Reason[] _overdue = [.. unit.Classes.Select(Overdue)];
    private readonly Reason _untriaged = new("needs-triage", $"Needs triage. Ranked as {unit.Classes[unit.DefaultClass].Name} until then.");

    /// <summary>The code of a reason that the policy words.</summary>
    public static string PolicyCodeOf(in QueueEntry entry) => entry.Reason == QueueReason.KeptByPolicy ? ReservedCode : PolicyCode;

    /// <summary>Null where the reason is the policy's to give.</summary>
    public Reason? ByGuardrail(in QueueEntry entry, Patient patient) => entry.Reason switch
    {
        QueueReason.Protected when !entry.Placement.Admits => _escalate[entry.Class],
        QueueReason.Overdue when patient.NeedsTriage => UntriagedAndOverdue,
        QueueReason.Overdue => _overdue[entry.Class],
        QueueReason.KeptByPolicy => null,
        _ when patient.NeedsTriage => _untriaged,
        QueueReason.Protected => _protected[entry.Class],
        QueueReason.KeptForProtected => Held,
        _ => null,
    };

    /// <summary>For a patient whom the policy sends to an area that is not their own.</summary>
    public Reason Overflowing(in QueueEntry entry)
    {
        var own = MessageText.Or(unit.AreasOf(entry.Class).Select(area => unit.Areas[area].Id));
        var cause = entry.Reason == QueueReason.OverflowToKeepRoom ? $"The last room in {own} is kept free" : $"No room in {own}";
        return new Reason(PolicyCode, $"{cause}, so overflow to {unit.Areas[entry.Placement.Area].Id}.");
    }

    private static Reason Protected(PatientClass patientClass) => new("protected", $"{patientClass.Name} patients always go first.");

    private static Reason Escalate(PatientClass patientClass) =>
        new("escalate", $"No bed or nurse is free for this {patientClass.Name} patient. Escalate now.");

    private static Reason Overdue(PatientClass patientClass) =>
        new("overdue", $"Past the longest allowed wait of {MessageText.Minutes(patientClass.MaxWaitMinutes ?? 0)}.");
}
