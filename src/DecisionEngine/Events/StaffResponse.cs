namespace Hospital.DecisionEngine.Events;

/// <summary>What staff made of a decision. It is recorded, and changes no state.</summary>
public sealed class StaffResponse : UnitEvent
{
    /// <summary>The decision's id.</summary>
    public required string Decision { get; init; }

    /// <summary>Whether they followed it.</summary>
    public required bool Accepted { get; init; }

    /// <summary>A code of up to 40 letters, digits, dots, hyphens and underscores. Any other text is stored as <c>other</c>.</summary>
    public string? Reason { get; init; }
}
