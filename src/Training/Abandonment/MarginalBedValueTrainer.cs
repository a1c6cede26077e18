using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Abandonment;

/// <summary>Tabulates the Gcμ/h index for each class, hour and number of beds held.</summary>
internal sealed class MarginalBedValueTrainer : ITrainer
{
    private const double MostValues = 2_000_000;

    public string Policy => "gc-mu-h";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench) =>
        new MarginalBedValuePolicy([.. unit.Classes.Select(c => c.Protected ? [new BedValueCurve(0, [0])] : Curves(c))]);

    private static ImmutableArray<BedValueCurve> Curves(PatientClass patients)
    {
        var loads = OfferedLoad.Of(patients.NeededArrivals(), patients.NeededStay()).Values;
        return loads.Sum() <= MostValues
            ? [.. loads.Select(load => Curve(new FluidClass(patients, load)))]
            : throw new PolicyNotApplicableException($"class \"{patients.Id}\" would fill {loads.Max():N0} beds; check its arrivalsPerHour and stay.");
    }

    // Where the hazard starts at 0 the index climbs again near the full load. A class that has all it needs gets the lowest value instead.
    private static BedValueCurve Curve(FluidClass fluid)
    {
        var values = Enumerable.Range(0, (int)Math.Ceiling(fluid.Load - 1e-9) + 1)
            .Select(beds => Rounding.Settled(fluid.BedValue(beds))).ToArray();
        values[^1] = values.Min();
        return new BedValueCurve(Rounding.Settled(fluid.Load), [.. values]);
    }
}
