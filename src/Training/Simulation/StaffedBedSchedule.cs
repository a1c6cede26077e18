using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>A model's <c>staffedBeds</c>, as the changes that a run meets.</summary>
internal static class StaffedBedSchedule
{
    /// <summary>Without end, unless the model has none.</summary>
    /// <param name="atStart">Beds that it lacks against the model, as a live unit may, stay closed throughout.</param>
    /// <param name="startHourOfWeek">Local hours since Monday 00:00.</param>
    public static IEnumerable<StaffedBedChange> Of(Occupancy atStart, double startHourOfWeek)
    {
        var unit = atStart.Unit;
        var startHour = (int)startHourOfWeek;
        var places = new List<Place>();
        foreach (var (index, area) in unit.Areas.Index())
        {
            if (area.StaffedBeds is { } staffed)
                places.Add(new Place(index, staffed, Closed: (int)Math.Max(0, staffed[startHour] - atStart.BedsIn(index))));
        }

        if (unit.StaffedBeds is { } inUnit)
            places.Add(new Place(Area.None, inUnit, Closed: (int)Math.Max(0, inUnit[startHour] - atStart.OwnUnitBeds())));

        return places.Count == 0 ? [] : Changes(places, startHourOfWeek);
    }

    private static IEnumerable<StaffedBedChange> Changes(List<Place> places, double startHourOfWeek)
    {
        var startHour = (int)startHourOfWeek;
        foreach (var place in places)
            yield return new StaffedBedChange(Hours: 0, place.Area, place.BedsAt(startHour));

        var varying = places.FindAll(place => place.Staffed.Values.Distinct().Count() > 1);
        for (long hour = startHour + 1; varying.Count > 0; hour++)
        {
            var hourOfWeek = (int)(hour % HourlyProfile.HoursPerWeek);
            foreach (var place in varying)
            {
                if (place.Staffed[hourOfWeek] != place.Staffed[hourOfWeek - 1])
                    yield return new StaffedBedChange(hour - startHourOfWeek, place.Area, place.BedsAt(hourOfWeek));
            }
        }
    }

    private sealed record Place(int Area, HourlyProfile Staffed, int Closed)
    {
        public int BedsAt(int hourOfWeek) => Math.Max(0, (int)Staffed[hourOfWeek] - Closed);
    }
}
