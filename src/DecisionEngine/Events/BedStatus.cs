using System.Text.Json.Serialization;

namespace Hospital.DecisionEngine.Events;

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
