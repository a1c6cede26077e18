using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Guardrails;

/// <summary>
/// Guardrail: a policy may keep beds free from an area's own classes only within its <see cref="Area.HoldUpTo"/>, and never from a
/// protected or overdue patient. For anybody else it may turn down an overflow area.
/// </summary>
internal static class HoldLimit
{
    /// <param name="reason">What gave the patient their turn.</param>
    /// <param name="patientClass">Their class.</param>
    /// <param name="areas">Those that have room for them.</param>
    /// <param name="occupancy">The unit.</param>
    public static bool AllowsWaiting(RankReason reason, int patientClass, IndexSet areas, Occupancy occupancy)
    {
        if (reason is RankReason.Protected or RankReason.Overdue)
            return false;

        // A bed with no nurse for it is not the policy's to keep, so only those that could be filled count.
        foreach (var area in areas & occupancy.AreasOf(patientClass))
        {
            if (occupancy.RoomIn(area, patientClass) > occupancy.Unit.Areas[area].HoldUpTo)
                return false;
        }

        return true;
    }
}
