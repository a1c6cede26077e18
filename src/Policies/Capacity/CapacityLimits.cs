using System.Runtime.CompilerServices;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>The first guardrail: never more patients than the open beds and the nurse ratios allow.</summary>
internal static class CapacityLimits
{
    /// <summary>The areas that could take one more patient of a class now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IndexSet AreasWithRoom(this Occupancy occupancy, int patientClass)
    {
        var areas = IndexSet.Empty;
        foreach (var area in occupancy.AreasOf(patientClass))
        {
            if (occupancy.HasRoom(area, patientClass))
                areas = areas.With(area);
        }

        return areas;
    }

    /// <returns>The first listed area with room for a class, or <see cref="Area.None"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstAreaWithRoom(this Occupancy occupancy, int patientClass)
    {
        foreach (var area in occupancy.AreasOf(patientClass))
        {
            if (occupancy.HasRoom(area, patientClass))
                return area;
        }

        return Area.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom(this Occupancy occupancy, int area, int patientClass) =>
        UnitHasOpenBed(occupancy)
        && AreaHasOpenBed(occupancy, area)
        && AreaKeepsItsRatios(occupancy, area, patientClass)
        && UnitHasTheNurses(occupancy, area, patientClass, nursesSetAside: 0);

    /// <summary>
    /// Whether the whole nurses that the areas need would stay within the unit's. After a shift change, an area that is over its share
    /// keeps nurses who belong to others, so a share alone proves nothing.
    /// </summary>
    /// <param name="occupancy">The unit.</param>
    /// <param name="area">Where the patient would go.</param>
    /// <param name="patientClass">The patient's class.</param>
    /// <param name="nursesSetAside">Free nurses whom the area may not call on.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool UnitHasTheNurses(Occupancy occupancy, int area, int patientClass, long nursesSetAside)
    {
        if (occupancy.UnitNurses == Occupancy.NoLimit)
            return true;

        long more = occupancy.NursesNeededWith(area, patientClass) - occupancy.NursesNeededIn(area);
        if (more > 0)
            more += nursesSetAside;

        return occupancy.UnitNursesNeeded + more <= occupancy.UnitNurses;
    }

    private static bool UnitHasOpenBed(Occupancy occupancy) => occupancy.UnitFreeBeds > 0;

    private static bool AreaHasOpenBed(Occupancy occupancy, int area) => occupancy.FreeBedsIn(area) > 0;

    private static bool AreaKeepsItsRatios(Occupancy occupancy, int area, int patientClass) =>
        occupancy.NursePartsOf(patientClass) <= occupancy.SpareNursePartsIn(area);
}
