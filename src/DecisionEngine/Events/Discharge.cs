using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A patient leaves the unit.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class Discharge : VisitEvent;
