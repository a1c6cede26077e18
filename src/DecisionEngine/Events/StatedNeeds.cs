using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Events;

/// <summary>What the feed has said of a patient's needs and cohort. It is equal by value, and prints as its type alone.</summary>
/// <param name="Needs">Null if it has said nothing of them.</param>
/// <param name="Cohort">Null if it has said nothing of it.</param>
internal sealed record StatedNeeds(IReadOnlyList<string>? Needs = null, string? Cohort = null)
{
    /// <summary>What holds after one statement and then another.</summary>
    public static StatedNeeds? Latest(StatedNeeds? earlier, StatedNeeds? later)
    {
        if (earlier is null || later is null)
            return later ?? earlier;

        return new StatedNeeds(later.Needs ?? earlier.Needs, later.Cohort ?? earlier.Cohort);
    }

    /// <summary>Every need that either of two units knows of, and the first one's word on the cohort.</summary>
    public static StatedNeeds? Union(StatedNeeds? first, StatedNeeds? second)
    {
        if (first?.Needs is null || second?.Needs is null)
            return Latest(second, first);

        return new StatedNeeds([.. first.Needs.Union(second.Needs)], first.Cohort ?? second.Cohort);
    }

    public bool HasUnknown() => Cohort == NeedVocabulary.Unknown || (Needs ?? []).Contains(NeedVocabulary.Unknown);

    /// <summary>With <see cref="NeedVocabulary.Unknown"/> in place of whatever the site does not declare.</summary>
    public StatedNeeds ScreenedBy(NeedVocabulary vocabulary)
    {
        IReadOnlyList<string>? needs = Needs is null ? null : vocabulary.ScreenNeeds(Needs).ToArray();
        return new StatedNeeds(needs, Cohort is null ? null : vocabulary.ScreenCohort(Cohort));
    }

    public bool Equals(StatedNeeds? other)
    {
        if (other is null || Cohort != other.Cohort)
            return false;

        return Needs is null || other.Needs is null ? ReferenceEquals(Needs, other.Needs) : Needs.SequenceEqual(other.Needs);
    }

    public override int GetHashCode() => (Needs ?? []).Aggregate(HashCode.Combine(Cohort), HashCode.Combine);

    public override string ToString() => nameof(StatedNeeds);
}
