using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Fitting;

/// <summary>One unit's history with no ids in it. Its times are hours from <paramref name="Start"/>.</summary>
/// <param name="Unit">As the site file has it.</param>
/// <param name="Start">The first arrival, rounded down to its hour.</param>
/// <param name="Visits">By arrival.</param>
/// <param name="KnownUntilHour">The hour up to which the history tells what happened.</param>
/// <param name="Notes">What was left out or assumed.</param>
internal sealed record VisitLog(Unit Unit, Instant Start, Visit[] Visits, double KnownUntilHour, IReadOnlyList<string> Notes)
{
    /// <summary>The hour of the last arrival.</summary>
    public double LastArrivalHour => Visits.Length == 0 ? 0 : Visits[^1].ArrivalHour;

    /// <summary>False for an export in which everybody is in a bed from arrival.</summary>
    public bool HasAdmissionTimes => Array.Exists(Visits, visit => visit.WasAdmitted && visit.AdmissionHour > visit.ArrivalHour);

    /// <summary>Picks one unit's stays out of a site's.</summary>
    public static VisitLog Of(Unit unit, IEnumerable<PastStay> siteStays) =>
        VisitLogBuilder.Build(unit, [.. siteStays.Where(stay => stay.Unit.Id == unit.Id)]);

    public Instant At(double hours) => Start + Duration.FromHours(hours);

    public double HourOfWeek(double hours) => HourlyProfile.HourOfWeek(At(hours), Unit.Shifts.Zone);

    /// <summary>What was known at an hour.</summary>
    public VisitLog Until(double hours)
    {
        var arrived = Visits.TakeWhile(visit => visit.ArrivalHour < hours);
        var asKnown = arrived.Select(
            visit => visit with { AdmissionHour = IfPast(visit.AdmissionHour), DepartureHour = IfPast(visit.DepartureHour) });
        return this with { KnownUntilHour = Math.Min(hours, KnownUntilHour), Visits = [.. asKnown] };

        double IfPast(double time) => time < hours ? time : double.PositiveInfinity;
    }

    /// <summary>The patients who came from a whole hour on, in a log that starts then.</summary>
    public VisitLog Since(int hours)
    {
        var later = Visits.SkipWhile(visit => visit.ArrivalHour < hours);
        var shifted = later.Select(
            visit => visit with { ArrivalHour = visit.ArrivalHour - hours, AdmissionHour = visit.AdmissionHour - hours, DepartureHour = visit.DepartureHour - hours });
        return this with { Start = At(hours), KnownUntilHour = KnownUntilHour - hours, Visits = [.. shifted] };
    }
}
