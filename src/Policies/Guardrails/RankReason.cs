namespace Hospital.Policies.Guardrails;

/// <summary>What gave a patient their place in the queue.</summary>
internal enum RankReason
{
    Policy,
    Protected,
    Overdue,
}
