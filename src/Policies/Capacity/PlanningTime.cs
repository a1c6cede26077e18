namespace Hospital.Policies.Capacity;

/// <summary>When a plan is made, and its one draw of chance. The planner has no clock and no chance of its own.</summary>
/// <param name="NowHours">On any scale, so long as arrivals are on the same.</param>
/// <param name="HoursIntoWeek">On the local clock, since Monday 00:00.</param>
/// <param name="Chance">From 0 to 1, for a policy that randomises.</param>
internal readonly record struct PlanningTime(double NowHours, double HoursIntoWeek, double Chance)
{
    /// <summary>The whole local hour since Monday 00:00.</summary>
    public int HourOfWeek => (int)HoursIntoWeek;
}
