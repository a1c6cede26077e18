using Hospital.Policies.Guardrails;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>All that a priority policy may know: head counts by class, and the time. It cannot change them.</summary>
internal readonly ref struct Census(Occupancy occupancy)
{
    public Unit Unit => occupancy.Unit;

    public ReadOnlySpan<int> Waiting => occupancy.Waiting;

    public ReadOnlySpan<int> InBed => occupancy.InBed;

    /// <summary>The local hour since Monday 00:00.</summary>
    public int HourOfWeek => occupancy.HourOfWeek;

    /// <summary>Meaningful only for a class with somebody waiting.</summary>
    public double LongestWaitHours(int patientClass) => occupancy.LongestWaitHours(patientClass);
}
