using Hospital.Policies.Sites;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Holds;

/// <summary>What a queue costs an hour: <c>Waiting × length^Exponent + PerPatient × length</c>.</summary>
/// <param name="Waiting">The site file's.</param>
/// <param name="Exponent">The site file's.</param>
/// <param name="PerPatient">The risk of leaving unseen or of being late, for each hour waited.</param>
/// <param name="LeavingRate">For each patient, an hour.</param>
internal sealed record WaitingCost(double Waiting, double Exponent, double PerPatient, double LeavingRate)
{
    public static WaitingCost Of(PatientClass patients)
    {
        // The model has no clock for each patient, so the price of being late is spread over the target and a typical wait beyond it.
        const double TypicalHoursLate = 1;

        var late = patients.TargetMinutes is { } target ? patients.Cost.Late / ((target / MinutesPerHour) + TypicalHoursLate) : 0;
        var leaving = patients.LeavingRate * patients.Cost.Leaving;
        return new WaitingCost(patients.Cost.Waiting, patients.Cost.Exponent, late + leaving, patients.LeavingRate);
    }

    /// <param name="parts">Their shares add up to 1.</param>
    public static WaitingCost Mean(IReadOnlyList<(WaitingCost Cost, double Share)> parts)
    {
        if (parts.Count == 0)
            return new WaitingCost(Waiting: 0, Exponent: 1, PerPatient: 0, LeavingRate: 0);

        return new WaitingCost(
            Weighted(cost => cost.Waiting),
            Weighted(cost => cost.Exponent),
            Weighted(cost => cost.PerPatient),
            Weighted(cost => cost.LeavingRate));

        double Weighted(Func<WaitingCost, double> figure) => parts.Sum(part => part.Share * figure(part.Cost));
    }

    /// <summary>For each length of queue, from 0.</summary>
    public double[] UpTo(int longest) =>
        [.. Enumerable.Range(0, longest + 1).Select(length => (Waiting * Math.Pow(length, Exponent)) + (PerPatient * length))];
}
