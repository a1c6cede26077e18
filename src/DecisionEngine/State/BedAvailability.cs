using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Which of a unit's beds are open at one moment, and which named ones are free.</summary>
/// <param name="unit">The site file's beds.</param>
/// <param name="capacity">The feed's changes to them that are in force at that moment.</param>
/// <param name="occupants">Who is in which named bed at that moment.</param>
/// <param name="spells">Gives the area of a bed that only its patients have told of.</param>
/// <param name="moment">The moment.</param>
internal readonly struct BedAvailability(Unit unit, CapacityInForce capacity, BedOccupants occupants, BedSpellLog spells, Instant moment)
{
    /// <summary>The boarders for whom beds are kept. To everybody else, such a bed is as good as closed.</summary>
    public IReadOnlyList<Patient> Assigned { get; init; } = [];

    public IEnumerable<Bed> FreeNamedBedsIn(int area)
    {
        foreach (var bed in unit.NamedBedsIn(area))
        {
            if (CountAssignedTo(bed.Name) > 0)
                continue;

            if (capacity.IsOpen(bed.Name) && occupants.CountIn(bed.Name) == 0)
                yield return bed;
        }
    }

    /// <summary>The changes that have an empty bed being cleaned, the one that began first at the head.</summary>
    public List<CapacityChange> BeingCleaned()
    {
        var changes = new List<CapacityChange>();
        foreach (var change in capacity.BedStatuses)
        {
            if (change.Status == BedStatus.Cleaning && ClosesAFreeBed(change) && !IsUnknown(change.Bed!, AreaOfBed(change)))
                changes.Add(change);
        }

        changes.Sort(CapacityInForce.InTime);
        return changes;
    }

    /// <summary>More than one is a mistake, but is recorded.</summary>
    public int CountAssignedTo(string bed)
    {
        var count = 0;
        for (var index = 0; index < Assigned.Count; index++)
        {
            if (string.Equals(Assigned[index].Stay.Incoming!.Bed, bed, StringComparison.OrdinalIgnoreCase))
                count++;
        }

        return count;
    }

    /// <summary>Whether a bed is missing from a list of names in the site file. Where beds are only counted, any name will do.</summary>
    public bool IsUnknown(string bed, int area)
    {
        if (unit.BedAreas.ContainsKey(bed))
            return false;

        return area == Area.None ? unit.BedAreas.Count > 0 : unit.NamedBedsIn(area).Any();
    }

    /// <summary>The area of the bed that a change is about: by the site file, else by the change, else by the bed's last patient.</summary>
    /// <returns><see cref="Area.None"/> for a bed that the areas share, or if nothing says.</returns>
    public int AreaOfBed(CapacityChange change) => AreaOfBed(change.Bed!, change.Area);

    /// <summary>Whether a change takes away a bed. A closed bed with a patient in it is counted once, as taken.</summary>
    public bool ClosesAFreeBed(CapacityChange change) => change.Status != BedStatus.Open && occupants.CountIn(change.Bed!) == 0;

    /// <summary>An area's beds, before any is closed by name; null for no limit.</summary>
    public int? BedCountOf(int area) => capacity.CountOf(area)?.Beds ?? unit.Areas[area].Beds.Count;

    /// <summary>The unit's own limit, before any bed is closed by name; null for none.</summary>
    public int? UnitBedCount()
    {
        if (capacity.UnitCount is { } change)
            return change.Beds;

        // Beds that an area opens beyond the site file's are beds that the unit gains.
        var beds = unit.Beds.Count;
        for (var area = 0; area < unit.Areas.Length; area++)
            beds += BedsOpenedIn(area);

        return beds;
    }

    /// <summary>The beds that an area has beyond the site file's number for it.</summary>
    public int BedsOpenedIn(int area) => Math.Max(0, (BedCountOf(area) - unit.Areas[area].Beds.Count) ?? 0);

    /// <summary>Null if an area has no limit.</summary>
    public int? SumOfAreaBedCounts()
    {
        int? sum = 0;
        for (var area = 0; area < unit.Areas.Length; area++)
            sum += BedCountOf(area);

        return sum;
    }

    /// <summary>The unit's beds that are not closed, even if being cleaned or kept for a boarder; null for no limit.</summary>
    public int? BedsInService()
    {
        var beds = Math.Min(UnitBedCount() ?? Occupancy.NoLimit, SumOfAreaBedCounts() ?? Occupancy.NoLimit);
        if (beds == Occupancy.NoLimit)
            return null;

        foreach (var change in capacity.BedStatuses)
        {
            if (change.Status == BedStatus.Closed && ClosesAFreeBed(change) && !IsUnknown(change.Bed!, AreaOfBed(change)))
                beds--;
        }

        return Math.Max(0, beds);
    }

    /// <summary>Sets an occupancy's open beds.</summary>
    public void WriteTo(Occupancy occupancy)
    {
        Span<int> closedIn = stackalloc int[unit.Areas.Length];
        var closedInAll = CountClosedBeds(closedIn);
        if (Assigned.Count > 0)
            closedInAll += CountKeptBeds(closedIn);

        Span<int> areaBeds = stackalloc int[unit.Areas.Length];
        for (var area = 0; area < areaBeds.Length; area++)
            areaBeds[area] = OpenBeds(BedCountOf(area), closedIn[area]);

        var unitBeds = Math.Min(OpenBeds(UnitBedCount(), closedInAll), OpenBeds(SumOfAreaBedCounts(), closedInAll));
        occupancy.SetBeds(unitBeds, areaBeds);
    }

    private static int OpenBeds(int? beds, int closed) => beds is { } count ? Math.Max(0, count - closed) : Occupancy.NoLimit;

    private int AreaOfBed(string bed, string? statedArea)
    {
        var area = unit.FindArea(statedArea, bed);
        var isKnown = area != Area.None || unit.BedAreas.ContainsKey(bed);
        return isKnown ? area : spells.AreaOfLastPatientIn(bed, moment);
    }

    /// <summary>Counts the assigned beds that would otherwise be free.</summary>
    /// <returns>The number in the whole unit.</returns>
    private int CountKeptBeds(Span<int> byArea)
    {
        var kept = 0;
        var requests = Assigned.Select(patient => patient.Stay.Incoming!);
        foreach (var request in requests.DistinctBy(each => each.Bed, StringComparer.OrdinalIgnoreCase))
        {
            var bed = request.Bed!;
            if (!capacity.IsOpen(bed) || occupants.CountIn(bed) > 0)
                continue;

            kept++;
            var area = AreaOfBed(bed, request.Area);
            if (area != Area.None)
                byArea[area]++;
        }

        return kept;
    }

    /// <returns>The number in the whole unit, which includes beds of no area.</returns>
    private int CountClosedBeds(Span<int> byArea)
    {
        var inAll = 0;
        foreach (var change in capacity.BedStatuses)
        {
            if (!ClosesAFreeBed(change))
                continue;

            var area = AreaOfBed(change);
            if (IsUnknown(change.Bed!, area))
                continue;

            inAll++;
            if (area != Area.None)
                byArea[area]++;
        }

        return inAll;
    }
}
