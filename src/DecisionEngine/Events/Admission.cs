using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A patient takes a bed, or moves to another. With no arrival before it, it is the arrival too.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class Admission : NeedsEvent
{
    /// <summary>Sets the class, if given.</summary>
    public string? Class { get; init; }

    /// <summary>The area. A named bed implies it.</summary>
    public string? Area { get; init; }

    /// <summary>The bed's name.</summary>
    public string? Bed { get; init; }
}
