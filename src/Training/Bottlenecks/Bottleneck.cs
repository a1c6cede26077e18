using System.Text.Json.Serialization;
using Hospital.Training.Statistics;

namespace Hospital.Training.Bottlenecks;

/// <summary>What the patients in line wait for.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<BottleneckKind>))]
internal enum BottleneckKind
{
    /// <summary>The history shows no queue, or too little of one to tell.</summary>
    [JsonStringEnumMemberName("none")]
    None,

    /// <summary>A staffed bed: one that is freed is filled.</summary>
    [JsonStringEnumMemberName("beds")]
    Beds,

    /// <summary>A bed at some times, and something else at others.</summary>
    [JsonStringEnumMemberName("mixed")]
    Mixed,

    /// <summary>Something that the history does not show, such as a doctor.</summary>
    [JsonStringEnumMemberName("other")]
    Other,
}

/// <summary>Whether beds are what patients wait for. Its properties are fields of <c>shadow --json</c>.</summary>
/// <param name="Kind">The finding.</param>
/// <param name="AdmissionsPerDeparture">The evidence; null where there is none.</param>
internal sealed record Bottleneck(BottleneckKind Kind, Estimate? AdmissionsPerDeparture)
{
    /// <summary>Beds are the bottleneck if so many of those that are freed are filled, or if all of them may be.</summary>
    private const double MinRefillForBeds = 0.9;

    /// <summary>They are no part of it if so few are.</summary>
    private const double MaxRefillForOther = 0.25;

    /// <summary>With an interval that is wider still, the three kinds cannot be told apart.</summary>
    private const double MaxHalfWidth = 0.2;

    public static Bottleneck None { get; } = new(BottleneckKind.None, AdmissionsPerDeparture: null);

    [JsonIgnore]
    public bool InvolvesBeds => Kind is BottleneckKind.Beds or BottleneckKind.Mixed;

    /// <summary>In plain words.</summary>
    public string Why => Kind switch
    {
        BottleneckKind.Beds => $"Patients here wait for staffed beds, be it the bed or its nurse that is lacking: {Evidence}.",
        BottleneckKind.Mixed => $"Patients here wait partly for beds, and partly for something else, such as a doctor: {Evidence}.",
        BottleneckKind.Other => $"Patients here wait mostly for something other than beds, such as a doctor: {Evidence}.",
        _ => "This history shows too little of a queue to tell what patients wait for.",
    };

    private string Evidence => $"while several are in line, {RefilledOf100:0} of every 100 beds that come free get one of them seen";

    private double RefilledOf100 => Math.Clamp(100 * AdmissionsPerDeparture!.Value.Mean, 0, 100);

    public static Bottleneck Of(Estimate admissionsPerDeparture) => new(KindOf(admissionsPerDeparture), admissionsPerDeparture);

    private static BottleneckKind KindOf(Estimate refill)
    {
        if (refill.HalfWidth > MaxHalfWidth)
            return BottleneckKind.None;
        if (refill.Mean >= MinRefillForBeds || refill.High() >= 1)
            return BottleneckKind.Beds;

        return refill.Mean <= MaxRefillForOther ? BottleneckKind.Other : BottleneckKind.Mixed;
    }
}
