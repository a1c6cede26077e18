namespace Hospital.Policies.Capacity;

/// <summary>What a patient's bed must offer, in the numbers of one unit's <see cref="BedLayout"/>.</summary>
/// <param name="Equipment">What the bed must have.</param>
/// <param name="Alone">They are in isolation.</param>
/// <param name="Cohort">Its index among the unit's; 0 in a unit that has none; or <see cref="UnknownCohort"/>.</param>
internal readonly record struct BedNeeds(IndexSet Equipment, bool Alone, int Cohort)
{
    public const int UnknownCohort = -1;

    /// <summary>A patient whose cohort is not known shares no room.</summary>
    public bool MayShare => !Alone && Cohort != UnknownCohort;
}
