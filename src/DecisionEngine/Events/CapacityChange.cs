using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Events;

/// <summary>Beds open or close: either a new number of <see cref="Beds"/>, or one <see cref="Bed"/> and its <see cref="Status"/>.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
[CapacityForm]
public sealed class CapacityChange : UnitEvent
{
    /// <summary>The area; the whole unit if omitted.</summary>
    public string? Area { get; init; }

    /// <summary>Replaces the site file's number of beds.</summary>
    public int? Beds { get; init; }

    /// <summary>The bed whose status changes.</summary>
    public string? Bed { get; init; }

    /// <summary>The bed's status until the next change.</summary>
    public BedStatus? Status { get; init; }
}
