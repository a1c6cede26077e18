using System.Text.Json.Serialization;

namespace Hospital.DecisionEngine.Events;

/// <summary>Beds open or close: either a new number of <see cref="Beds"/>, or one <see cref="Bed"/> and its <see cref="Status"/>.</summary>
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

/// <summary>Whether a bed can be given to a patient.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<BedStatus>))]
public enum BedStatus
{
    /// <summary>It can.</summary>
    [JsonStringEnumMemberName("open")]
    Open,

    /// <summary>It is out of use.</summary>
    [JsonStringEnumMemberName("closed")]
    Closed,

    /// <summary>It is being cleaned.</summary>
    [JsonStringEnumMemberName("cleaning")]
    Cleaning,
}
