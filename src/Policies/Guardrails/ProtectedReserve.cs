using Hospital.Policies.Capacity;

namespace Hospital.Policies.Guardrails;

/// <summary>
/// Guardrail: capacity that a waiting protected patient could use, or is accumulating toward, goes to nobody behind them.
/// </summary>
/// <param name="Classes">The protected classes that wait with no room.</param>
/// <param name="Areas">The areas that will have room for one of them once enough patients have left. They take nobody else.</param>
internal readonly record struct ProtectedReserve(IndexSet Classes, IndexSet Areas)
{
    /// <summary>The reserve once a protected class has been found to have no room.</summary>
    public ProtectedReserve With(int patientClass, Occupancy occupancy)
    {
        var areas = Areas;
        foreach (var area in occupancy.AllAreasOf(patientClass))
        {
            if (WouldHaveRoomIfEmpty(area, patientClass, occupancy))
                areas = areas.With(area);
        }

        return new ProtectedReserve(Classes.With(patientClass), areas);
    }

    /// <summary>Of some areas with room for a patient, those where admitting them takes nothing from the reserve.</summary>
    public IndexSet Allowed(IndexSet areas, int patientClass, Occupancy occupancy)
    {
        if (Classes.IsEmpty || areas.IsEmpty)
            return areas;

        if (TakesAReservedSharedBed(occupancy))
            return IndexSet.Empty;

        var allowed = IndexSet.Empty;
        foreach (var area in areas.Without(Areas))
        {
            if (!TakesAReservedBedIn(area, occupancy) && !TakesAReservedNurse(area, patientClass, occupancy))
                allowed = allowed.With(area);
        }

        return allowed;
    }

    private static bool WouldHaveRoomIfEmpty(int area, int patientClass, Occupancy occupancy)
    {
        var nursesForOne = occupancy.Unit.Need.WholeNurses(occupancy.NursePartsOf(patientClass));
        return occupancy.BedsIn(area) > 0 && occupancy.NursesIn(area) >= nursesForOne;
    }

    /// <summary>An area whose share is too small for a protected patient still keeps them a bed, for when a nurse is found.</summary>
    private bool TakesAReservedBedIn(int area, Occupancy occupancy) => occupancy.FreeBedsIn(area) <= WaitingFor(area, occupancy);

    /// <summary>
    /// Where the unit has fewer beds than its areas could hold, one is kept for each protected patient whose area could use it.
    /// One whose areas are all full needs none, since the patient who leaves there frees it.
    /// </summary>
    private bool TakesAReservedSharedBed(Occupancy occupancy)
    {
        var usable = 0L;
        for (var area = 0; area < occupancy.Unit.Areas.Length; area++)
            usable += Math.Min(occupancy.FreeBedsIn(area), WaitingFor(area, occupancy));

        var waiting = 0L;
        foreach (var patientClass in Classes)
            waiting += occupancy.Waiting[patientClass];

        return occupancy.UnitFreeBeds <= Math.Min(usable, waiting);
    }

    /// <summary>The unused part of a reserved area's share is not to be lent to another area.</summary>
    private bool TakesAReservedNurse(int area, int patientClass, Occupancy occupancy)
    {
        var reservedNurses = 0L;
        foreach (var reserved in Areas)
            reservedNurses += Math.Max(0, occupancy.NursesIn(reserved) - occupancy.NursesNeededIn(reserved));

        return !CapacityLimits.UnitHasTheNurses(occupancy, area, patientClass, reservedNurses);
    }

    /// <summary>The waiting protected patients whom an area takes, as its own or as overflow.</summary>
    private int WaitingFor(int area, Occupancy occupancy)
    {
        var waiting = 0;
        foreach (var patientClass in Classes)
        {
            if (occupancy.AllAreasOf(patientClass).Has(area))
                waiting += occupancy.Waiting[patientClass];
        }

        return waiting;
    }
}
