using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>All that a priority policy may know: head counts by class, the spare room, and the time. It cannot change them.</summary>
internal readonly ref struct PriorityInput(Occupancy occupancy, PlanningTime time)
{
    public Unit Unit => occupancy.Unit;

    public ReadOnlySpan<int> Waiting => occupancy.Waiting;

    public ReadOnlySpan<int> InBed => occupancy.InBed;

    /// <summary>The local hour since Monday 00:00.</summary>
    public int HourOfWeek => time.HourOfWeek;

    /// <summary>The same, with its fraction.</summary>
    public double HoursIntoWeek => time.HoursIntoWeek;

    /// <summary>A draw from 0 to 1, which is the same throughout one decision.</summary>
    public double Chance => time.Chance;

    /// <summary>0 for a class with nobody waiting.</summary>
    public double LongestWaitHours(int patientClass) =>
        occupancy.WaitingClasses.Has(patientClass) ? time.NowHours - occupancy.FirstArrivalHours(patientClass) : 0;

    /// <summary>Waiting or in a bed (x).</summary>
    public int Present(int patientClass) => Waiting[patientClass] + InBed[patientClass];

    /// <summary>The first area with room for one more of a class, or <see cref="Area.None"/>.</summary>
    public int AreaWithRoom(int patientClass) => occupancy.FirstAreaWithRoom(patientClass);

    /// <summary>The areas with room for one more of a class, be they its own or overflow.</summary>
    public IndexSet AreasWithRoom(int patientClass) => occupancy.WithRoom(occupancy.AllAreasOf(patientClass), patientClass);

    /// <summary>A class's own areas.</summary>
    public IndexSet AreasOf(int patientClass) => occupancy.AreasOf(patientClass);

    /// <summary>How many more of a class an area could take, by its beds and its nurses.</summary>
    public int RoomIn(int area, int patientClass) => occupancy.RoomIn(area, patientClass);

    public int PatientsIn(int area, int patientClass) => occupancy.PatientsIn(area, patientClass);

    /// <summary>The open beds and the parts of a nurse that an area has to spare; never negative.</summary>
    public (int Beds, long Parts) SpareIn(int area)
    {
        var beds = Math.Min(occupancy.FreeBedsIn(area), occupancy.UnitFreeBeds);
        return (Math.Max(0, beds), Math.Max(0, occupancy.SpareNursePartsIn(area)));
    }

    /// <summary>In words, why a class's own areas take no more of it.</summary>
    public string OwnAreasLack(int patientClass) => AreaWords.OwnAreasLack(occupancy, patientClass);

    public string Name(int patientClass) => Unit.Classes[patientClass].Name;
}
