using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Network;

/// <summary>Boarders who wait for beds that only they could free, and who cannot swap. Such a run's figures mean nothing.</summary>
internal static class Deadlock
{
    /// <summary>Beds and nurses repeat each week, so a shorter standstill may yet end.</summary>
    private const double MinHours = HourlyProfile.HoursPerWeek;

    public static void RequireNone(ConnectedUnit[] units, double now)
    {
        var stuck = units.SelectMany(unit => unit.Boarders).Where(boarder => now - boarder.RequestHours > MinHours).ToList();
        while (stuck.Find(MayYetMove) is { } moving)
            stuck.Remove(moving);

        if (stuck.Count == 0)
            return;

        var waits = stuck.Select(boarder => $"{IdOf(boarder)} for {IdOf(boarder.Next!)}").Distinct().Order(StringComparer.Ordinal);
        throw new PolicyNotApplicableException(
            $"patients wait for ever ({string.Join(", ", waits)}): no bed that suits them will come free, and areas, rooms or nurse ratios "
            + "allow no swap. Add beds or nurses, let an area take them as \"overflow\", or give their class a \"patience\".");

        string IdOf(Leg leg) => units[leg.Unit].Occupancy.Unit.Id;

        bool MayYetMove(Leg boarder)
        {
            var wanted = boarder.Next!;
            if (double.IsFinite(wanted.Arrival.PatienceHours))
                return true;

            var unit = units[wanted.Unit];
            foreach (var area in unit.Occupancy.AllAreasOf(wanted.Class))
            {
                var stuckThere = stuck.Count(other => other.Unit == wanted.Unit && unit.AreaOf(other) == area);
                if (unit.Occupancy.PatientsIn(area) > stuckThere || unit.HasFreeBedFor(wanted, area))
                    return true;
            }

            return false;
        }
    }
}
