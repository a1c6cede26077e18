using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A clinician sets or changes a patient's class. The wait so far is kept.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class Triage : VisitEvent
{
    /// <summary>A class's id, name or alias.</summary>
    public required string Class { get; init; }
}
