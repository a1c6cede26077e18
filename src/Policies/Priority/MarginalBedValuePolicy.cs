using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Puts first the class for which one more bed saves the most (the Gcμ/h index).</summary>
/// <param name="Curves">By class, then by hour: 1 curve, 24 or 168.</param>
internal sealed record MarginalBedValuePolicy(ImmutableArray<ImmutableArray<BedValueCurve>> Curves) : IPriorityPolicy
{
    public int ReviewMinutes => VariesByHour ? HourlyProfile.HourStartStepMinutes : 0;

    private bool VariesByHour => Curves.Any(byHour => byHour.Length > 1);

    public bool Fits(Unit unit) => Curves.Length == unit.Classes.Length && Curves.All(IsComplete);

    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = CurveOf(c, input.HourOfWeek).At(input.InBed[c]);
    }

    public string Explain(in PriorityInput input, int patientClass)
    {
        var curve = CurveOf(patientClass, input.HourOfWeek);
        var needed = Math.Max(1, Math.Round(curve.BedsNeeded));
        var held = MessageText.Count(input.InBed[patientClass], "bed");
        return $"{input.Name(patientClass)} patients hold {held}, and need about {needed} at this hour.";
    }

    private static bool IsComplete(ImmutableArray<BedValueCurve> byHour) =>
        HourlyProfile.IsPeriod(byHour.Length) && byHour.All(curve => !curve.Values.IsEmpty);

    private BedValueCurve CurveOf(int patientClass, int hourOfWeek)
    {
        var byHour = Curves[patientClass];
        return byHour[hourOfWeek % byHour.Length];
    }
}
