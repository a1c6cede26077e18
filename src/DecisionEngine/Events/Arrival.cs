using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A patient starts to wait for a bed. After a departure it starts a new stay.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class Arrival : NeedsEvent
{
    /// <summary>The class that a clinician assigned, if there is one yet.</summary>
    public string? Class { get; init; }
}
