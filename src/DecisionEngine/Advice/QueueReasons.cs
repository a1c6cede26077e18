using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Words a patient's place in the queue. A guardrail's reason is the same for a whole class, so it is made once.</summary>
internal sealed class QueueReasons(Unit unit)
{
    private static readonly Reason Held = new("held", "The free capacity is kept for a more urgent patient.");

    private readonly Reason[] _protected = [.. unit.Classes.Select(c => new Reason("protected", $"{c.Name} patients always go first."))];

    private readonly Reason[] _escalate =
        [.. unit.Classes.Select(c => new Reason("escalate", $"No bed or nurse is free for this {c.Name} patient. Escalate now."))];

    private readonly Reason[] _overdue =
        [.. unit.Classes.Select(c => new Reason("overdue", $"Past the longest allowed wait of {MessageText.Minutes(c.MaxWaitMinutes ?? 0)}."))];

    private readonly Reason _untriaged = new("needs-triage", $"Needs triage. Ranked as {unit.Classes[unit.DefaultClass].Name} until then.");
    private readonly Reason _untriagedOverdue = new("overdue", "Needs triage, and is past the longest allowed wait.");

    /// <summary>Null where the reason is the policy's to give.</summary>
    public Reason? ByGuardrail(QueueEntry turn, Patient patient) => turn.Ground switch
    {
        RankReason.Protected when !turn.Admit => _escalate[turn.Class],
        RankReason.Overdue => patient.NeedsTriage ? _untriagedOverdue : _overdue[turn.Class],
        _ when patient.NeedsTriage => _untriaged,
        RankReason.Protected => _protected[turn.Class],
        RankReason.Held => Held,
        _ => null,
    };
}
