using Hospital.Policies.Durations;
using Hospital.Policies.Sites;
using Hospital.Policies.WhatIf;
using MathNet.Numerics.RootFinding;

namespace Hospital.Training.Simulation;

/// <summary>Turns head counts into the patients with whom a run starts.</summary>
internal static class InitialPatients
{
    /// <summary>These patients, to start a run with. Those in beds are as far into their stays as they would be on any day.</summary>
    public static IEnumerable<InitialPatient> Draw(WhatIfState state, Unit unit, Random random)
    {
        var occupancy = state.Occupy(unit);
        foreach (var (c, patients) in unit.Classes.Index())
        {
            var stay = patients.NeededStay();
            foreach (var area in unit.AreasOf(c).SelectMany(area => Enumerable.Repeat(area, occupancy.PatientsIn(area, c))))
                yield return new InitialPatient(new SimulatedArrival(-state.WaitedHours[c], c, Residual(stay, random), double.PositiveInfinity), area);

            for (var place = 0; place < state.Waiting[c]; place++)
            {
                var waited = state.WaitedHours[c] * (state.Waiting[c] - place) / state.Waiting[c];
                yield return InitialPatient.Waiting(unit, c, waited, random);
            }
        }
    }

    // The equilibrium distribution, whose own distribution function is MeanUpTo over the mean.
    private static double Residual(Distribution stay, Random random)
    {
        var (share, longest) = (random.NextDouble() * stay.MeanHours, 2 * stay.Quantile(1 - 1e-9));
        return Brent.TryFindRoot(hours => stay.MeanUpTo(hours) - share, 1e-12, longest, 1e-9 * stay.MeanHours, 200, out var root)
            ? root
            : stay.MeanHours;
    }
}
