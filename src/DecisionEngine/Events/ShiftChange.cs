namespace Hospital.DecisionEngine.Events;

/// <summary>A shift starts. Within 60 minutes of a listed start, it is that shift's roster.</summary>
public sealed class ShiftChange : UnitEvent
{
    /// <summary>How many nurses are on. A <see cref="Roster"/> gives this by itself.</summary>
    public int? Nurses { get; init; }

    /// <summary>The nurses by name.</summary>
    public IReadOnlyList<RosterEntry>? Roster { get; init; }

    internal int Count => Roster?.Count ?? Nurses ?? 0;
}

/// <summary>A nurse on a shift.</summary>
public sealed class RosterEntry
{
    /// <summary>Unique within the roster.</summary>
    public required string Id { get; init; }

    /// <summary>Where the nurse usually works.</summary>
    public string? Area { get; init; }

    /// <summary>Matched against the areas' skills, in any case.</summary>
    public IReadOnlyList<string>? Skills { get; init; }
}
