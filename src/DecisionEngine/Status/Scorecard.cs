using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;

namespace Hospital.DecisionEngine.Status;

/// <summary>How a unit's advice has fared since its priority policy, or that policy's challenger, last changed.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed record Scorecard
{
    /// <summary>The real admissions with two or more classes waiting.</summary>
    public long Choices { get; init; }

    /// <summary>Those in which staff took the class that the active policy had first.</summary>
    public long Followed { get; init; }

    /// <summary>Those in which they took the class that the challenger had first.</summary>
    public long ChallengerFollowed { get; init; }

    /// <summary>Those in which the two policies had the same class first.</summary>
    public long ChallengerAgreed { get; init; }

    /// <summary>The responses that accepted advice. One for a patient and one for a whole decision each count once.</summary>
    public long Accepted { get; init; }

    /// <summary>The responses that overrode it, by reason.</summary>
    public IReadOnlyDictionary<string, long> Overridden { get; init; } = ImmutableSortedDictionary<string, long>.Empty;
}
