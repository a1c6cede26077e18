using System.Collections.Immutable;
using System.Text.Json.Serialization;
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
    // Need is rounded, so nurses who can hold a whole number of patients may seem to fall just short of it.
    private const double RoundingAllowance = 1e-6;

    /// <summary>An average patient's time in triage, which no staffing changes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double TriageHours { get; init; }

    /// <summary>The patients who would be in beds on average if nobody waited.</summary>
    public double OfferedLoad => Work.Average() / (Need * DischargeRate);

    /// <summary>The cost that a nurse clears in an hour (cμ).</summary>
    public double Urgency => WaitingCost * DischargeRate / Need;

    public bool Fits(Unit unit)
    {
        if (ClassShares.Length != unit.Classes.Length || !HourlyProfile.IsPeriod(Work.Length))
            return false;

        return Need > 0 && DischargeRate > 0 && LeavingRate >= 0;
    }

    /// <summary>The work that arrives in an hour counted from Monday 00:00.</summary>
    public double WorkIn(int hour) => Work[hour % Work.Length];

    /// <summary>A shift cut at the clock's hours, or left whole where arrivals are steady.</summary>
    public IEnumerable<ShiftPiece> Pieces(double startHour, double hours)
    {
        if (Work.Length == 1)
        {
            yield return new ShiftPiece(Work[0], hours);
            yield break;
        }

        var endHour = startHour + hours;
        for (var hour = (int)startHour; hour < endHour; hour++)
        {
            var overlap = Math.Min(hour + 1, endHour) - Math.Max(hour, startHour);
            yield return new ShiftPiece(WorkIn(hour), overlap);
        }
    }

    /// <summary>The patients whom so many nurses and beds can hold: the servers of the queue.</summary>
    public int PlacesWith(int nurses, int beds) => (int)Math.Min(beds, (nurses / Need) + RoundingAllowance);

    /// <summary>The work in the area's beds, and its share of the work that waits (x).</summary>
    public double WorkPresent(in StaffingInput shift, int area)
    {
        var work = 0.0;
        for (var c = 0; c < ClassShares.Length; c++)
        {
            var patients = shift.InBed(area, c) + (ClassShares[c] * shift.Waiting[c]);
            work += patients * shift.Unit.Need.NursesFor(c);
        }

        return work;
    }

    /// <summary>The area's share of those who wait as the shift starts.</summary>
    public double PatientsWaiting(in StaffingInput shift)
    {
        var waiting = 0.0;
        for (var c = 0; c < ClassShares.Length; c++)
            waiting += ClassShares[c] * shift.Waiting[c];

        return waiting;
    }

    /// <summary>The arrivals that the area expects during the shift.</summary>
    public double PatientsComing(in StaffingInput shift)
    {
        var work = Pieces(shift.StartHourOfWeek, shift.Hours).Sum(piece => piece.Work * piece.Hours);
        return work / Need;
    }
}
