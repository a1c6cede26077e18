using System.Text.Json.Serialization;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>
/// What a change of capacity would have done under staff's own rule, over all who were seen. Unless supported, it has no figures.
/// </summary>
/// <param name="Name">In a few words, such as "2 more beds".</param>
/// <param name="Why">Why history cannot answer; null if it can.</param>
internal sealed record ChangeEffect(string Name, string? Why = null)
{
    public bool Supported => Why is null;

    public Estimate? WaitMinutes { get; init; }

    public Estimate? LeftShare { get; init; }

    /// <summary>From what happened.</summary>
    public Estimate? WaitChangeMinutes { get; init; }

    public Estimate? LeftShareChange { get; init; }

    /// <summary>It adds capacity, and so may be a lever.</summary>
    [JsonIgnore]
    public bool IsImprovement { get; init; }
}
