using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Abandonment;

/// <summary>Tabulates what one more bed would save (the Gcμ/h index), for each class, hour and number of beds held.</summary>
internal sealed class MarginalBedValueTrainer : ITrainer
{
    private const double MaxValuesPerClass = 2_000_000;

    public string Policy => "gc-mu-h";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context) =>
        new MarginalBedValuePolicy([.. unit.Classes.Select(CurvesByHour)]);

    private static ImmutableArray<BedValueCurve> CurvesByHour(PatientClass patients)
    {
        // A protected class goes first whatever its value.
        if (patients.Protected)
            return [new BedValueCurve(BedsNeeded: 0, Values: [0])];

        var loads = OfferedLoad.Of(patients.RequiredArrivals(), patients.RequiredStay()).Values;
        if (loads.Sum() > MaxValuesPerClass)
        {
            throw new PolicyNotApplicableException(
                $"class \"{patients.Id}\" would fill {loads.Max():N0} beds; check its arrivalsPerHour and stay.");
        }

        return [.. loads.Select(load => Curve(new FluidClass(patients, load)))];
    }

    private static BedValueCurve Curve(FluidClass fluid)
    {
        var wholeBedsNeeded = (int)Math.Ceiling(fluid.Load - 1e-9);
        var values = new double[wholeBedsNeeded + 1];
        for (var beds = 0; beds < values.Length; beds++)
            values[beds] = Rounding.ToNineFigures(fluid.BedValue(beds));

        // Where the hazard starts at 0, the index climbs again near the full load. A class with all that it needs gets the lowest value.
        values[^1] = values.Min();
        return new BedValueCurve(Rounding.ToNineFigures(fluid.Load), [.. values]);
    }
}
