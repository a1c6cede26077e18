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
    /// <param name="bedsThatSuit">By class and area; null where any bed suits anybody.</param>
    public static bool AllowsWaiting(
        RankReason reason, int patientClass, IndexSet areas, Occupancy occupancy, Func<int, int, int>? bedsThatSuit)
    {
        if (reason is RankReason.Protected or RankReason.Overdue)
            return false;

        // A bed with no nurse for it is not the policy's to keep, nor is one that does not suit. Only those that could be filled count.
        foreach (var area in areas & occupancy.AreasOf(patientClass))
        {
            var room = Math.Min(occupancy.RoomIn(area, patientClass), bedsThatSuit?.Invoke(patientClass, area) ?? Occupancy.NoLimit);
            if (room > occupancy.Unit.Areas[area].HoldUpTo)
                return false;
        }

        return true;
    }
}
