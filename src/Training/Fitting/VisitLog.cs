using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Fitting;

/// <summary>One unit's history with no ids in it. Its times are hours from <paramref name="Start"/>.</summary>
/// <param name="Unit">As the site file has it.</param>
/// <param name="Start">The first arrival, rounded down to its hour.</param>
/// <param name="Visits">By arrival.</param>
/// <param name="KnownUntil">The hour up to which the history tells what happened.</param>
/// <param name="Notes">What was left out or assumed.</param>
internal sealed record VisitLog(Unit Unit, Instant Start, Visit[] Visits, double KnownUntil, IReadOnlyList<string> Notes)
{
    /// <summary>The hour of the last arrival.</summary>
    public double Hours => Visits.Length == 0 ? 0 : Visits[^1].Came;

    /// <summary>False for an export in which everybody is in a bed from arrival.</summary>
    public bool HasAdmissionTimes => Array.Exists(Visits, visit => visit.WasSeen && visit.Seen > visit.Came);

    /// <summary>Picks one unit's stays out of a site's.</summary>
    public static VisitLog Of(Unit unit, IEnumerable<PastStay> siteStays) =>
        VisitLogBuilder.Build(unit, [.. siteStays.Where(stay => stay.Unit.Id == unit.Id)]);

    public Instant At(double hours) => Start + Duration.FromHours(hours);

    public double HourOfWeek(double hours) => HourlyProfile.HourOfWeek(At(hours), Unit.Shifts.Zone);

    /// <summary>What was known at an hour.</summary>
    public VisitLog Until(double hours)
    {
        var arrived = Visits.TakeWhile(visit => visit.Came < hours);
        var asKnown = arrived.Select(visit => visit with { Seen = IfPast(visit.Seen), Gone = IfPast(visit.Gone) });
        return this with { KnownUntil = Math.Min(hours, KnownUntil), Visits = [.. asKnown] };

        double IfPast(double time) => time < hours ? time : double.PositiveInfinity;
    }

    /// <summary>The patients who came from a whole hour on, in a log that starts then.</summary>
    public VisitLog Since(int hours)
    {
        var later = Visits.SkipWhile(visit => visit.Came < hours);
        var shifted = later.Select(visit => visit with { Came = visit.Came - hours, Seen = visit.Seen - hours, Gone = visit.Gone - hours });
        return this with { Start = At(hours), KnownUntil = KnownUntil - hours, Visits = [.. shifted] };
    }
}
