using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Visits;

/// <summary>One unit's history with no ids in it. Its times are hours from <paramref name="Start"/>.</summary>
/// <param name="Unit">As the site file has it.</param>
/// <param name="Start">The first arrival, rounded down to its hour.</param>
/// <param name="Visits">By arrival.</param>
/// <param name="KnownUntilHour">The hour up to which the history tells what happened.</param>
/// <param name="Notes">What was left out or assumed.</param>
internal sealed record VisitLog(Unit Unit, Instant Start, Visit[] Visits, double KnownUntilHour, IReadOnlyList<string> Notes)
{
    /// <summary>In order of time.</summary>
    public IReadOnlyList<PastShift> Shifts { get; init; } = [];

    /// <summary>The hour of the last arrival.</summary>
    public double LastArrivalHour => Visits.Length == 0 ? 0 : Visits[^1].ArrivalHour;

    /// <summary>False for an export in which everybody is in a bed from arrival.</summary>
    public bool HasAdmissionTimes => Array.Exists(Visits, visit => visit.WasAdmitted && visit.AdmissionHour > visit.ArrivalHour);

    /// <summary>It tells when beds elsewhere were asked for.</summary>
    public bool HasBoardingTimes => Array.Exists(Visits, visit => visit.BoardingHours > 0);

    /// <summary>Picks one unit's stays out of a site's.</summary>
    public static VisitLog Of(Unit unit, PastStays siteStays) => VisitLogBuilder.Build(unit, siteStays.In(unit));

    /// <summary>A unit's stays, and the nurses of its shifts.</summary>
    public static VisitLog Of(Site site, Unit unit, IReadOnlyList<UnitEvent> events)
    {
        var log = Of(unit, Replayer.StaysOf(site, events));
        return log with { Shifts = PastShifts.Of(log, events) };
    }

    public Instant At(double hours) => Start + Duration.FromHours(hours);

    public double HourOfWeek(double hours) => HourlyProfile.HourOfWeek(At(hours), Unit.Shifts.Zone);

    public int HourOfDay(double hours) => (int)HourOfWeek(hours) % NodaConstants.HoursPerDay;

    /// <inheritdoc cref="Visit.MeanStayHours"/>
    public double MeanStayHours() => Visit.MeanStayHours(Visits);

    /// <summary>A visit's time in line, as far as the history tells.</summary>
    public double KnownQueueHours(Visit visit) => Math.Max(0, Math.Min(visit.QueueHours, KnownUntilHour - visit.CallableHour));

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
        return (this with { Visits = [.. later] }).CountedFrom(At(hours));
    }

    /// <summary>The same history, with its hours counted from another moment.</summary>
    public VisitLog CountedFrom(Instant start)
    {
        var hours = (Start - start).TotalHours;
        return this with
        {
            Start = start,
            KnownUntilHour = KnownUntilHour + hours,
            Visits = Array.ConvertAll(Visits, visit => visit.Shifted(hours)),
            Shifts = [.. Shifts.Select(shift => shift with { StartHour = shift.StartHour + hours })],
        };
    }
}
