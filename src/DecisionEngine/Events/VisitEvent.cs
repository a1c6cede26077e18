using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>An event about one visit.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public abstract class VisitEvent : UnitEvent
{
    private protected VisitEvent()
    {
    }

    /// <summary>The id by which staff can find the visit. Never a name or a record number.</summary>
    public required string Visit { get; init; }
}
