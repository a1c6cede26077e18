using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Events;

/// <summary>Staff expect a patient to leave. It frees no bed, and a later one replaces it.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class ExpectedDischarge : VisitEvent
{
    /// <summary>When they expect it.</summary>
    public required Instant When { get; init; }

    internal override UnitEvent WithTimes(Func<Instant, Instant> change) =>
        new ExpectedDischarge { Id = Id, At = change(At), Unit = Unit, Visit = Visit, When = change(When) };
}
