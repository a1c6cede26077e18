using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>An area as one queue of average patients. Its work is measured in nurses: a patient at 1:4 is a quarter.</summary>
/// <param name="ClassShares">By class, the share of its patients who come to this area.</param>
/// <param name="Work">Work arriving an hour, by hour (λ).</param>
/// <param name="Need">The work that an average patient is.</param>
/// <param name="DischargeRate">The share of the work in beds that ends each hour (μ).</param>
/// <param name="LeavingRate">The share of the waiting work that leaves each hour (θ).</param>
/// <param name="WaitingCost">An hour of one patient's wait, with the risk that they leave (h + θγ).</param>
internal sealed record AreaQueueModel(
    ImmutableArray<double> ClassShares,
    ImmutableArray<double> Work,
    double Need,
    double DischargeRate,
    double LeavingRate,
    double WaitingCost)
{
    /// <summary>The patients who would be in beds on average if nobody waited.</summary>
    public double Load => Work.Average() / (Need * DischargeRate);

    /// <summary>The cost that a nurse clears in an hour (cμ).</summary>
    public double Urgency => WaitingCost * DischargeRate / Need;

    public bool Fits(Unit unit) =>
        ClassShares.Length == unit.Classes.Length && HourlyProfile.IsPeriod(Work.Length) && Need > 0
            && DischargeRate > 0 && LeavingRate >= 0;

    /// <summary>A shift cut at the clock's hours, with the work that arrives for each hour in each piece.</summary>
    public IEnumerable<(double Work, double Hours)> Pieces(double startHour, double hours)
    {
        if (Work.Length == 1)
            yield return (Work[0], hours);
        for (var hour = (int)startHour; Work.Length > 1 && hour < startHour + hours; hour++)
            yield return (Work[hour % Work.Length], Math.Min(hour + 1, startHour + hours) - Math.Max(hour, startHour));
    }

    /// <summary>The patients whom so many nurses and beds can hold.</summary>
    public int Places(int nurses, int beds) => (int)Math.Min(beds, (nurses / Need) + 1e-6);

    /// <summary>The work in the area's beds, and its share of the work that waits (x).</summary>
    public double WorkPresent(in StaffingInput shift, int area)
    {
        var work = 0.0;
        for (var c = 0; c < ClassShares.Length; c++)
            work += (shift.InBed(area, c) + (ClassShares[c] * shift.Waiting[c])) * shift.Unit.Need.NursesFor(c);
        return work;
    }

    public double PatientsWaiting(in StaffingInput shift)
    {
        var waiting = 0.0;
        for (var c = 0; c < ClassShares.Length; c++)
            waiting += ClassShares[c] * shift.Waiting[c];
        return waiting;
    }

    public double PatientsComing(in StaffingInput shift) =>
        Pieces(shift.StartHourOfWeek, shift.Hours).Sum(piece => piece.Work * piece.Hours) / Need;
}
