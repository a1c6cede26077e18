using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>Draws what a unit's patients need of a bed, by their classes' <c>needs</c> and <c>cohorts</c>.</summary>
internal sealed class NeedsModel
{
    private readonly Unit _unit;

    // Those that decide who gets which bed here. Empty where any bed suits anybody.
    private readonly HashSet<string> _knownNeeds = new(StringComparer.OrdinalIgnoreCase);

    // By class.
    private readonly Share[][] _cohorts;

    public NeedsModel(Unit unit)
    {
        _unit = unit;
        _cohorts = [.. unit.Classes.Select(CohortSharesOf)];
        if (unit.DescribesBeds)
            _knownNeeds.UnionWith(unit.NamedBeds.SelectMany(bed => bed.Has).Append(NeedVocabulary.Alone));
    }

    /// <summary>False for a unit whose part of the site file says nothing of rooms, needs or cohorts.</summary>
    public static bool AppliesTo(Unit unit) =>
        unit.DescribesBeds
        || !unit.Cohorts.IsEmpty
        || unit.Classes.Any(patients => !patients.NeedShares.IsEmpty || !patients.CohortShares.IsEmpty);

    /// <summary>For <see cref="SimulationStart.NeedsOfNext"/>, in a unit that is simulated alone.</summary>
    public Func<int, StatedNeeds> DrawingFrom(Random random) => patientClass => Draw(patientClass, new PatientTraits(), random);

    /// <param name="patientClass">As which they come here.</param>
    /// <param name="traits">What their earlier stays have settled, which stands. This stay settles more.</param>
    /// <param name="random">Its stream is for needs alone.</param>
    public StatedNeeds Draw(int patientClass, PatientTraits traits, Random random)
    {
        foreach (var need in _unit.Classes[patientClass].NeedShares)
            traits.Settle(need.Name, isNeeded: random.NextDouble() < need.Fraction);

        foreach (var need in _knownNeeds)
            traits.Settle(need, isNeeded: false);

        if (!Knows(traits.Cohort) && _cohorts[patientClass].Length > 0)
            traits.Cohort = DrawCohort(_cohorts[patientClass], random);

        // Equipment that none of the beds has would keep them waiting for ever.
        var needs = _knownNeeds.Count == 0 ? traits.Needs : traits.Needs.Where(_knownNeeds.Contains);
        return new StatedNeeds([.. needs], traits.Cohort);
    }

    private static string DrawCohort(Share[] shares, Random random)
    {
        var shareLeft = random.NextDouble() * shares.Sum(share => share.Fraction);
        foreach (var share in shares)
        {
            shareLeft -= share.Fraction;
            if (shareLeft < 0)
                return share.Name;
        }

        return shares[^1].Name;
    }

    /// <summary>A unit with no cohorts carries any along.</summary>
    private bool Knows(string? cohort) =>
        cohort is not null && (_unit.Cohorts.IsEmpty || _unit.Cohorts.Contains(cohort, StringComparer.OrdinalIgnoreCase));

    private Share[] CohortSharesOf(PatientClass patients)
    {
        Share[] stated = [.. patients.CohortShares.Where(share => share.Fraction > 0 && Knows(share.Name))];
        return stated.Length > 0 ? stated : [.. _unit.Cohorts.Select(cohort => new Share(cohort, Fraction: 1))];
    }
}
