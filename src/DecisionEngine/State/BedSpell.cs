using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>A time that a patient spent in one place, as one class, in the feed's own words. A move or a triage starts another.</summary>
/// <param name="Visit">The visit's id.</param>
/// <param name="AdmittedAt">When the stay first took a bed, which tells one stay of the visit from another.</param>
/// <param name="From">When the spell began.</param>
/// <param name="Class">As the feed gave it.</param>
/// <param name="Area">As the feed gave it.</param>
/// <param name="Bed">As the feed gave it.</param>
internal sealed record BedSpell(string Visit, Instant AdmittedAt, Instant From, string? Class, string? Area, string? Bed)
{
    /// <summary>Null while it lasts.</summary>
    public Instant? Until { get; init; }

    /// <summary>Adds to a visit's spells what a change to its stay means. A spell of no length is left out.</summary>
    public static void Append(List<BedSpell> spells, StayChange change)
    {
        if (spells is [.., { Until: null } open])
        {
            if (open.Describes(change.Stay))
                return;

            spells.RemoveAt(spells.Count - 1);
            if (open.From < change.At)
                spells.Add(open with { Until = change.At });
        }

        if (change.Stay is { AdmittedAt: { } admittedAt } stay)
            spells.Add(new BedSpell(stay.Visit, admittedAt, change.At, stay.Class, stay.Area, stay.Bed));
    }

    /// <summary>The first moment at which two accounts of a visit's spells differ; null if they are the same.</summary>
    public static Instant? FirstDifference(IReadOnlyList<BedSpell> before, IReadOnlyList<BedSpell> after)
    {
        for (var index = 0; index < Math.Max(before.Count, after.Count); index++)
        {
            var old = before.ElementAtOrDefault(index);
            var now = after.ElementAtOrDefault(index);
            if (old == now)
                continue;

            var onlyTheEndDiffers = old is not null && now is not null && old with { Until = now.Until } == now;
            return onlyTheEndDiffers ? Earlier(old!.Until, now!.Until) : Earlier(old?.From, now?.From);
        }

        return null;
    }

    private static Instant Earlier(Instant? left, Instant? right) => Instant.Min(left ?? Instant.MaxValue, right ?? Instant.MaxValue);

    private bool Describes(Stay? stay) =>
        stay is not null && stay.AdmittedAt == AdmittedAt && stay.Class == Class && stay.Area == Area && stay.Bed == Bed;
}
