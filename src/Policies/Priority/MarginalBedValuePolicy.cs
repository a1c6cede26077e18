using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Puts first the class for which one more bed saves the most (the Gcμ/h index).</summary>
/// <param name="Curves">By class, then by hour: 1 curve, 24 or 168.</param>
internal sealed record MarginalBedValuePolicy(ImmutableArray<ImmutableArray<BedValueCurve>> Curves) : IPriorityPolicy
{
    // Every zone's hours begin on a quarter of a UTC hour.
    public int ReviewMinutes => Curves.Any(hours => hours.Length > 1) ? 15 : 0;

    public bool Fits(Unit unit) => Curves.Length == unit.Classes.Length
        && Curves.All(hours => HourlyProfile.IsPeriod(hours.Length) && hours.All(curve => !curve.Values.IsEmpty));

    public void Score(in PriorityInput census, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = CurveOf(c, census.HourOfWeek).At(census.InBed[c]);
    }

    public string Explain(in PriorityInput census, int patientClass)
    {
        var needed = Math.Max(1, Math.Round(CurveOf(patientClass, census.HourOfWeek).BedsNeeded));
        var held = MessageText.Count(census.InBed[patientClass], "bed");
        return $"{census.Name(patientClass)} patients hold {held}, and need about {needed} at this hour.";
    }

    private BedValueCurve CurveOf(int patientClass, int hour) => Curves[patientClass][hour % Curves[patientClass].Length];
}

/// <summary>What one more bed is worth to a class in one hour.</summary>
/// <param name="BedsNeeded">The offered load: the beds that the class would fill if nobody waited.</param>
/// <param name="Values">By beds held, from none; the last value holds from there on.</param>
internal sealed record BedValueCurve(double BedsNeeded, ImmutableArray<double> Values)
{
    public double At(int bedsHeld) => Values[Math.Min(bedsHeld, Values.Length - 1)];
}
