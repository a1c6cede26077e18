using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.BedChoice;

/// <summary>A kind of patient, and the share of a unit's arrivals that is of it.</summary>
internal readonly record struct PatientKind(BedNeeds Needs, double Share);

/// <summary>The kinds of patient who come to a unit, by its classes' <c>needs</c> and <c>cohorts</c>.</summary>
internal static class NeedsMix
{
    /// <summary>The commonest so many are kept, so that a set of kinds is an <see cref="IndexSet"/>.</summary>
    public const int MaxKinds = 48;

    /// <summary>Of each need, in a class that gives no shares.</summary>
    private const double AssumedShare = 0.1;

    /// <summary>Even what no class is said to need is spared when that costs nothing.</summary>
    private const double LeastShare = 0.001;

    public static ImmutableArray<PatientKind> Of(BedLayout layout)
    {
        var unit = layout.Unit;
        List<PatientKind> kinds = [.. unit.Cohorts.Select((name, cohort) => new PatientKind(OfCohort(cohort), CohortShare(unit, name)))];
        if (kinds.Count == 0)
            kinds.Add(new PatientKind(OfCohort(0), Share: 1));

        // Those who are alone are one kind, whatever their cohort.
        var alone = NeedShare(unit, NeedVocabulary.Alone);
        kinds = kinds.ConvertAll(kind => kind with { Share = kind.Share * (1 - alone) });
        kinds.Add(new PatientKind(OfCohort(0) with { Alone = true }, alone));

        foreach (var (equipment, name) in layout.Equipment.Index())
        {
            var share = NeedShare(unit, name);
            kinds = [.. kinds.SelectMany(kind => Split(kind, equipment, share)).OrderByDescending(kind => kind.Share).Take(MaxKinds)];
        }

        return [.. kinds];
    }

    private static BedNeeds OfCohort(int cohort) => new(IndexSet.Empty, Alone: false, cohort);

    private static PatientKind[] Split(PatientKind kind, int equipment, double share) =>
    [
        kind with { Share = kind.Share * (1 - share) },
        new PatientKind(kind.Needs with { Equipment = kind.Needs.Equipment.With(equipment) }, kind.Share * share),
    ];

    private static double NeedShare(Unit unit, string need) =>
        MeanOverClasses(unit, patients => patients.NeedShares.IsEmpty ? AssumedShare : FractionOf(patients.NeedShares, need));

    private static double CohortShare(Unit unit, string cohort)
    {
        var even = 1.0 / unit.Cohorts.Length;
        return MeanOverClasses(unit, patients => patients.CohortShares.IsEmpty ? even : FractionOf(patients.CohortShares, cohort));
    }

    private static double FractionOf(ImmutableArray<Share> shares, string name) =>
        shares.FirstOrDefault(share => string.Equals(share.Name, name, StringComparison.OrdinalIgnoreCase)).Fraction;

    /// <summary>Classes count by their arrivals; alike unless each has some.</summary>
    private static double MeanOverClasses(Unit unit, Func<PatientClass, double> share)
    {
        var allHaveArrivals = unit.Classes.All(patients => patients.Arrivals is { Mean: > 0 });
        var mean = unit.Classes.Sum(patients => Weight(patients) * share(patients)) / unit.Classes.Sum(Weight);
        return Math.Clamp(mean, LeastShare, 1 - LeastShare);

        double Weight(PatientClass patients) => allHaveArrivals ? patients.Arrivals!.Mean : 1;
    }
}
