using System.Collections.Immutable;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Trainers;

namespace Hospital.Training.Abandonment;

/// <summary>Tabulates the Gcμ/h index for each class, hour and number of beds held.</summary>
internal sealed class BedValueTrainer : ITrainer
{
    private const double MostValues = 2_000_000;

    public string Policy => "gc-mu-h";

    public IPolicy Train(Unit unit, PolicyChoice choice, Bench bench) =>
        new MarginalBedValue([.. unit.Classes.Select(c => c.Protected ? [new BedValueCurve(0, [0])] : Curves(c))]);

    private static ImmutableArray<BedValueCurve> Curves(PatientClass patients)
    {
        var loads = OfferedLoad.Of(patients.NeededArrivals(), patients.NeededStay()).Values;
        return loads.Sum() <= MostValues
            ? [.. loads.Select(load => Curve(new FluidClass(patients, load)))]
            : throw new MisfitException($"class \"{patients.Id}\" would fill {loads.Max():N0} beds; check its arrivalsPerHour and stay.");
    }

    // Where the hazard starts at 0 the index climbs again near the full load. A class that has all it needs gets the lowest value instead.
    private static BedValueCurve Curve(FluidClass fluid)
    {
        var values = Enumerable.Range(0, (int)Math.Ceiling(fluid.Load - 1e-9) + 1)
            .Select(beds => Digits.Settled(fluid.BedValue(beds))).ToArray();
        values[^1] = values.Min();
        return new BedValueCurve(Digits.Settled(fluid.Load), [.. values]);
    }
}
