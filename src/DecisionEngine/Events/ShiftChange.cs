using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A shift starts. Within 60 minutes of a listed start, it is that shift's roster.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
[ShiftForm]
public sealed class ShiftChange : UnitEvent
{
    /// <summary>How many nurses are on. A <see cref="Roster"/> gives this by itself.</summary>
    public int? Nurses { get; init; }

    /// <summary>The nurses by name.</summary>
    public IReadOnlyList<RosterEntry>? Roster { get; init; }

    /// <summary>How many nurses are on, whichever way the event says it.</summary>
    internal int NurseCount => Roster?.Count ?? Nurses ?? 0;
}
