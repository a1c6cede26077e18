using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>All that a priority policy may know: head counts by class, the spare room, and the time. It cannot change them.</summary>
internal readonly ref struct PriorityInput(Occupancy occupancy)
{
    public Unit Unit => occupancy.Unit;

    public ReadOnlySpan<int> Waiting => occupancy.Waiting;

    public ReadOnlySpan<int> InBed => occupancy.InBed;

    /// <summary>The local hour since Monday 00:00.</summary>
    public int HourOfWeek => occupancy.HourOfWeek;

    /// <summary>Meaningful only for a class with somebody waiting.</summary>
    public double LongestWaitHours(int patientClass) => occupancy.LongestWaitHours(patientClass);

    /// <summary>A draw from 0 to 1, which is the same throughout one decision.</summary>
    public double Chance => occupancy.Chance;

    /// <summary>Waiting or in a bed (x).</summary>
    public int Present(int patientClass) => Waiting[patientClass] + InBed[patientClass];

    /// <summary>Where the next of a class would go, or <see cref="Area.None"/>.</summary>
    public int AreaWithRoom(int patientClass) => occupancy.AreaWithRoom(patientClass);

    /// <summary>The open beds and the parts of a nurse that an area has to spare.</summary>
    public (int Beds, long Parts) SpareIn(int area) => occupancy.SpareIn(area);

    public string Name(int patientClass) => Unit.Classes[patientClass].Name;
}
