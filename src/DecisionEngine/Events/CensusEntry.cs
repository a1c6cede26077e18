using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Events;

/// <summary>A patient in a census. What it leaves out stays as it was known.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class CensusEntry
{
    /// <summary>The visit's id.</summary>
    public required string Visit { get; init; }

    /// <summary>The patient's class.</summary>
    public string? Class { get; init; }

    /// <summary>The area, for a patient in a bed.</summary>
    public string? Area { get; init; }

    /// <summary>The bed's name.</summary>
    public string? Bed { get; init; }

    /// <summary>When the patient began to wait, or took the bed.</summary>
    public Instant? Since { get; init; }
}
