using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>An area as one fluid queue, whose work is measured in nurses: a patient at 1:4 is a quarter.</summary>
/// <param name="ClassShares">By class, the share of its patients who come to this area.</param>
/// <param name="Patients">Patients arriving an hour, for reasons.</param>
/// <param name="Work">Work arriving an hour (λ).</param>
/// <param name="DischargeRate">The share of the work in beds that ends each hour (μ).</param>
/// <param name="LeavingRate">The share of the waiting work that leaves each hour (θ).</param>
internal sealed record AreaFlow(
    ImmutableArray<double> ClassShares, ImmutableArray<double> Patients, ImmutableArray<double> Work, double DischargeRate, double LeavingRate)
{
    public bool Fits(Unit unit) =>
        ClassShares.Length == unit.Classes.Length && HourlyProfile.IsPeriod(Patients.Length) && HourlyProfile.IsPeriod(Work.Length);

    /// <summary>A shift cut at the clock's hours, within which rates are constant.</summary>
    public static IEnumerable<(int Hour, double Hours)> Pieces(double startHour, double hours)
    {
        for (var hour = (int)startHour; hour < startHour + hours; hour++)
            yield return (hour, Math.Min(hour + 1, startHour + hours) - Math.Max(hour, startHour));
    }

    /// <summary>The work in the area's beds, and its share of the work that waits (x).</summary>
    public double WorkPresent(in ShiftOutlook shift, int area)
    {
        var work = 0.0;
        for (var c = 0; c < ClassShares.Length; c++)
            work += (shift.InBed(area, c) + (ClassShares[c] * shift.Waiting[c])) * shift.Unit.Need.NursesFor(c);
        return work;
    }

    public string Describe(in ShiftOutlook shift, int area)
    {
        var (waiting, inBed) = (0.0, 0);
        for (var c = 0; c < ClassShares.Length; c++)
            (waiting, inBed) = (waiting + (ClassShares[c] * shift.Waiting[c]), inBed + shift.InBed(area, c));
        var coming = Pieces(shift.StartHourOfWeek, shift.Hours).Sum(piece => Patients[piece.Hour % Patients.Length] * piece.Hours);
        return $"{inBed} in beds, {Math.Round(waiting)} waiting, and about {Math.Round(coming)} more to come this shift.";
    }
}
