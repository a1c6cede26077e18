using System.Runtime.CompilerServices;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>The first guardrail: never more patients than the open beds and the nurse ratios allow.</summary>
internal static class CapacityLimits
{
    /// <returns>A class's first own area with room; or else its first overflow area with room; or <see cref="Area.None"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstAreaWithRoom(this Occupancy occupancy, int patientClass)
    {
        var own = FirstWithRoom(occupancy, occupancy.AreasOf(patientClass), patientClass);
        return own == Area.None ? FirstWithRoom(occupancy, occupancy.OverflowAreasOf(patientClass), patientClass) : own;
    }

    /// <summary>Those of some areas that could take one more patient of a class now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IndexSet WithRoom(this Occupancy occupancy, IndexSet areas, int patientClass)
    {
        var withRoom = IndexSet.Empty;
        foreach (var area in areas)
        {
            if (occupancy.HasRoom(area, patientClass))
                withRoom = withRoom.With(area);
        }

        return withRoom;
    }

    /// <summary>How many more patients of a class an area could take now, by its beds and its nurses.</summary>
    public static int RoomIn(this Occupancy occupancy, int area, int patientClass)
    {
        var beds = Math.Min(occupancy.FreeBedsIn(area), occupancy.UnitFreeBeds);
        if (beds <= 0)
            return 0;

        var nurseParts = Math.Min(occupancy.SpareNursePartsIn(area), occupancy.UnitSpareNursePartsFor(area));
        return (int)Math.Clamp(nurseParts / occupancy.NursePartsOf(patientClass), 0, beds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom(this Occupancy occupancy, int area, int patientClass) =>
        UnitHasOpenBed(occupancy)
        && AreaHasOpenBed(occupancy, area)
        && AreaKeepsItsRatios(occupancy, area, patientClass)
        && UnitHasTheNurses(occupancy, area, patientClass, nursesSetAside: 0);

    /// <summary>The half of <see cref="HasRoom"/> that is about beds.</summary>
    public static bool HasOpenBed(this Occupancy occupancy, int area) => occupancy.UnitFreeBeds > 0 && occupancy.FreeBedsIn(area) > 0;

    /// <summary>The half of <see cref="HasRoom"/> that is about nurses.</summary>
    public static bool HasNurse(this Occupancy occupancy, int area, int patientClass) =>
        occupancy.NursePartsOf(patientClass) <= Math.Min(occupancy.SpareNursePartsIn(area), occupancy.UnitSpareNursePartsFor(area));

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstWithRoom(Occupancy occupancy, IndexSet areas, int patientClass)
    {
        foreach (var area in areas)
        {
            if (occupancy.HasRoom(area, patientClass))
                return area;
        }

        return Area.None;
    }

    private static bool UnitHasOpenBed(Occupancy occupancy) => occupancy.UnitFreeBeds > 0;

    private static bool AreaHasOpenBed(Occupancy occupancy, int area) => occupancy.FreeBedsIn(area) > 0;

    private static bool AreaKeepsItsRatios(Occupancy occupancy, int area, int patientClass) =>
        occupancy.NursePartsOf(patientClass) <= occupancy.SpareNursePartsIn(area);
}
