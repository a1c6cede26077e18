using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>A patient's needs or cohort change. The wait so far is kept.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class NeedsChange : NeedsEvent;
