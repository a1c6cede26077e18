namespace Hospital.Policies.Capacity;

/// <summary>Those who are in one room, as far as it matters to somebody who would join them.</summary>
/// <param name="Count">How many they are.</param>
/// <param name="HasIsolation">One of them must be alone.</param>
/// <param name="Cohort">Theirs; <see cref="BedNeeds.UnknownCohort"/> if one's is not known, or the feed has mixed them.</param>
internal readonly record struct Roommates(int Count, bool HasIsolation, int Cohort)
{
    public bool IsEmpty => Count == 0;

    /// <summary>Nobody at all may join them.</summary>
    public bool BlockTheRoom => !IsEmpty && (HasIsolation || Cohort == BedNeeds.UnknownCohort);

    public Roommates With(BedNeeds patient)
    {
        var cohort = IsEmpty || Cohort == patient.Cohort ? patient.Cohort : BedNeeds.UnknownCohort;
        return new Roommates(Count + 1, HasIsolation || patient.Alone, cohort);
    }
}
