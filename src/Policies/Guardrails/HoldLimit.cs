using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Guardrails;

/// <summary>
/// Guardrail: a policy may keep beds free only within each area's <see cref="Area.HoldUpTo"/>, and never from a protected or
/// overdue patient.
/// </summary>
internal static class HoldLimit
{
    /// <param name="reason">What gave the patient their turn.</param>
    /// <param name="areas">Those that have room for them.</param>
    /// <param name="occupancy">The unit.</param>
    public static bool AllowsWaiting(RankReason reason, IndexSet areas, Occupancy occupancy)
    {
        if (reason is RankReason.Protected or RankReason.Overdue)
            return false;

        foreach (var area in areas)
        {
            var keptFree = Math.Min(occupancy.FreeBedsIn(area), occupancy.UnitFreeBeds);
            if (keptFree > occupancy.Unit.Areas[area].HoldUpTo)
                return false;
        }

        return true;
    }
}
