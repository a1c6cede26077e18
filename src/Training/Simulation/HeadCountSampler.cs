using Hospital.Policies.Durations;
using Hospital.Policies.Sites;
using Hospital.Policies.WhatIf;
using MathNet.Numerics.RootFinding;

namespace Hospital.Training.Simulation;

/// <summary>Turns head counts into the patients with whom a run starts.</summary>
internal static class HeadCountSampler
{
    /// <summary>Those in beds are as far into their stays as they would be on any day.</summary>
    public static IEnumerable<InitialPatient> Draw(WhatIfState state, Unit unit, Random random)
    {
        var occupancy = state.Occupy(unit);
        for (var patientClass = 0; patientClass < unit.Classes.Length; patientClass++)
        {
            var stay = unit.Classes[patientClass].RequiredStay();
            foreach (var area in unit.AreasOf(patientClass).Concat(unit.OverflowAreasOf(patientClass)))
            {
                for (var drawn = 0; drawn < occupancy.PatientsIn(area, patientClass); drawn++)
                {
                    var patient = InitialPatient.InBed(patientClass, area, state.WaitedHours[patientClass], DrawHoursLeft(stay, random));
                    yield return patient.WithDischargeTime(unit, random);
                }
            }

            for (var place = 0; place < state.Waiting[patientClass]; place++)
                yield return InitialPatient.Waiting(unit, patientClass, state.WaitedHoursAt(patientClass, place), random);
        }
    }

    /// <summary>By inverting the stay's equilibrium distribution, whose distribution function is <c>MeanUpTo</c> over the mean.</summary>
    private static double DrawHoursLeft(Distribution stay, Random random)
    {
        const double ShortestHours = 1e-12;
        const double Precision = 1e-9;
        const int MaxIterations = 200;

        var target = random.NextDouble() * stay.MeanHours;
        var longestHours = 2 * stay.Quantile(1 - Precision);
        var found = Brent.TryFindRoot(
            hours => stay.MeanUpTo(hours) - target,
            ShortestHours,
            longestHours,
            Precision * stay.MeanHours,
            MaxIterations,
            out var hoursLeft);
        return found ? hoursLeft : stay.MeanHours;
    }
}
