using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Trainers;

namespace Hospital.Training.Shifts;

/// <summary>Reduces each area of a unit to one queue, as the shift policies see it.</summary>
internal static class AreaFlows
{
    public static ImmutableArray<AreaFlow> Of(Unit unit)
    {
        var period = unit.Period();
        var classes = Enumerable.Range(0, unit.Classes.Length).ToArray();
        return [.. Enumerable.Range(0, unit.Areas.Length).Select(Flow)];

        AreaFlow Flow(int area)
        {
            var shares = classes.Select(c => Share(unit, c, area)).ToArray();

            // Each class's mean inflow and offered load, in nurses.
            var inflow = classes.Select(c => shares[c] * unit.Classes[c].NeededArrivals().Mean * unit.Need.NursesFor(c)).ToArray();
            var load = classes.Sum(c => inflow[c] * unit.Classes[c].NeededStay().MeanHours);
            var leaving = classes.Sum(c => inflow[c] * unit.Classes[c].LeavingRate());
            return new AreaFlow(
                [.. shares.Select(Digits.Settled)],
                Hourly(c => shares[c]),
                Hourly(c => shares[c] * unit.Need.NursesFor(c)),
                Digits.Settled(load > 0 ? inflow.Sum() / load : 1),
                Digits.Settled(load > 0 ? leaving / inflow.Sum() : 0));
        }

        ImmutableArray<double> Hourly(Func<int, double> weight) =>
            [.. Enumerable.Range(0, period).Select(hour => Digits.Settled(classes.Sum(c => weight(c) * unit.Classes[c].NeededArrivals()[hour])))];
    }

    /// <summary>A class that several areas take is shared by their beds, or evenly if they do not all state them.</summary>
    private static double Share(Unit unit, int patientClass, int area)
    {
        var areas = unit.AreasOf(patientClass).ToList();
        return !areas.Contains(area) ? 0
            : areas.All(a => unit.Areas[a].Beds.Count > 0) ? (double)unit.Areas[area].Beds.Count! / areas.Sum(a => unit.Areas[a].Beds.Count!.Value)
            : 1.0 / areas.Count;
    }
}
