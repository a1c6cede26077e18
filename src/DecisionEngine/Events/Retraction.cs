using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>Another event never happened. It may come before that event.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class Retraction : UnitEvent
{
    /// <summary>The other event's id.</summary>
    public required string Target { get; init; }
}
