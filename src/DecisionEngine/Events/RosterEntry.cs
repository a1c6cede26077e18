using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A nurse on a shift.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class RosterEntry
{
    /// <summary>Unique within the roster.</summary>
    public required string Id { get; init; }

    /// <summary>Where the nurse usually works.</summary>
    public string? Area { get; init; }

    /// <summary>Matched against the areas' skills, in any case.</summary>
    public IReadOnlyList<string>? Skills { get; init; }
}
