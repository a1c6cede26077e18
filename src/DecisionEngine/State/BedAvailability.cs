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
    public IEnumerable<Bed> FreeNamedBedsIn(int area)
    {
        foreach (var bed in unit.NamedBedsIn(area))
        {
            if (capacity.IsOpen(bed.Name) && occupants.CountIn(bed.Name) == 0)
                yield return bed;
        }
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
    public int AreaOfBed(CapacityChange change)
    {
        var area = unit.FindArea(change.Area, change.Bed);
        var isKnown = area != Area.None || unit.BedAreas.ContainsKey(change.Bed!);
        return isKnown ? area : spells.AreaOfLastPatientIn(change.Bed!, moment);
    }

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

    /// <summary>Sets an occupancy's open beds.</summary>
    public void WriteTo(Occupancy occupancy)
    {
        Span<int> closedIn = stackalloc int[unit.Areas.Length];
        var closedInAll = CountClosedBeds(closedIn);

        Span<int> areaBeds = stackalloc int[unit.Areas.Length];
        for (var area = 0; area < areaBeds.Length; area++)
            areaBeds[area] = OpenBeds(BedCountOf(area), closedIn[area]);

        var unitBeds = Math.Min(OpenBeds(UnitBedCount(), closedInAll), OpenBeds(SumOfAreaBedCounts(), closedInAll));
        occupancy.SetBeds(unitBeds, areaBeds);
    }

    private static int OpenBeds(int? beds, int closed) => beds is { } count ? Math.Max(0, count - closed) : Occupancy.NoLimit;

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
