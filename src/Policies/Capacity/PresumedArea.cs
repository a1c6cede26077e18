using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>Where a patient who is known to have taken a bed most likely lies, when nobody says.</summary>
internal static class PresumedArea
{
    /// <summary>The first area with room, own or else overflow. Failing that, the first own one with a free bed; or the first.</summary>
    public static int For(int patientClass, Occupancy occupancy)
    {
        var withRoom = occupancy.FirstAreaWithRoom(patientClass);
        if (withRoom != Area.None)
            return withRoom;

        var areas = occupancy.AreasOf(patientClass);
        foreach (var area in areas)
        {
            if (occupancy.FreeBedsIn(area) > 0)
                return area;
        }

        return areas.First;
    }
}
