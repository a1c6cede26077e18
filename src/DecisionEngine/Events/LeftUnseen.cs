using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A patient leaves without being seen.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class LeftUnseen : VisitEvent;
