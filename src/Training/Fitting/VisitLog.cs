using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Fitting;

/// <summary>A past stay, in hours from the start of its log. A time that has not come is infinite.</summary>
/// <param name="Came">When the wait began.</param>
/// <param name="Seen">When it first took a bed.</param>
/// <param name="Gone">When it ended.</param>
/// <param name="Class">Its last class; the default one if it never had any.</param>
/// <param name="Area">Its last area, if the feed gave one.</param>
/// <param name="EndGuessed">Its departure is missing, and <paramref name="Gone"/> is a stand-in.</param>
internal readonly record struct Visit(double Came, double Seen, double Gone, int Class, int Area = Area.None, bool EndGuessed = false)
{
    public bool WasSeen => double.IsFinite(Seen);

    public bool Left => !WasSeen && double.IsFinite(Gone);

    /// <summary>Until a bed or leaving; infinite for one who still waits.</summary>
    public double Wait => Math.Min(Seen, Gone) - Came;
}

/// <summary>One unit's history with no ids in it, by arrival.</summary>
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

    public static VisitLog Of(Unit unit, IEnumerable<PastStay> all)
    {
        var stays = all.Where(stay => stay.Unit.Id == unit.Id).ToList();
        var start = Instant.FromUnixTimeSeconds(
            (long)Math.Floor(stays.Select(stay => stay.ArrivedAt.ToUnixTimeSeconds()).DefaultIfEmpty().Min() / 3600.0) * 3600);

        // A feed that never names a bed is read like a table with no admission column.
        var bedless = stays.TrueForAll(stay => stay.AdmittedAt is null);
        var visits = stays.Where(stay => bedless || stay.AdmittedAt is not null || stay.EndedAt is null || stay.LeftUnseen)
            .Select(stay => new Visit(
                Hours(stay.ArrivedAt),
                Hours(bedless && !stay.LeftUnseen ? stay.ArrivedAt : stay.AdmittedAt),
                Hours(stay.EndedAt),
                stay.Patient.Class,
                stay.Patient.Area))
            .OrderBy(visit => visit.Came).ToArray();
        var known = visits.Select(visit => double.IsFinite(visit.Gone) ? visit.Gone : visit.WasSeen ? visit.Seen : visit.Came)
            .DefaultIfEmpty().Max();

        // A stay that is open for longer than any that ended has lost its departure, and would otherwise hold a bed for ever.
        var ended = visits.Where(visit => double.IsFinite(visit.Gone)).ToList();
        var longest = ended.Select(visit => visit.Gone - visit.Came).DefaultIfEmpty(double.MaxValue).Max();
        var usual = ended.Where(visit => visit.WasSeen).Select(visit => visit.Gone - visit.Seen).DefaultIfEmpty().Median();
        var notes = new (int Count, string What)[]
        {
            (stays.Count - visits.Length, "ended with no admission time, yet not as leaving unseen: left out"),
            (visits.Count(IsLost), "never ended, long before the history does: given a median stay if admitted, and otherwise left out"),
            (stays.Count(stay => stay.Patient.NeedsTriage), $"had no known class: counted as {unit.Classes[unit.DefaultClass].Name}"),
        };
        return new VisitLog(
            unit,
            start,
            [.. visits.Where(visit => visit.WasSeen || !IsLost(visit))
                .Select(visit => IsLost(visit) ? visit with { Gone = visit.Seen + usual, EndGuessed = true } : visit)],
            known,
            [.. notes.Where(note => note.Count > 0)
                .Select(note => $"{MessageText.Count(note.Count, "visit")} of unit {unit.Id} {note.What}.")]);

        double Hours(Instant? moment) => (moment - start)?.TotalHours ?? double.PositiveInfinity;

        bool IsLost(Visit visit) => double.IsInfinity(visit.Gone) && known - visit.Came > longest;
    }

    public Instant At(double hours) => Start + Duration.FromHours(hours);

    public double HourOfWeek(double hours) => HourlyProfile.HourOfWeek(At(hours), Unit.Shifts.Zone);

    /// <summary>What was known at an hour.</summary>
    public VisitLog Until(double hours) => this with
    {
        KnownUntil = Math.Min(hours, KnownUntil),
        Visits =
        [
            .. Visits.TakeWhile(visit => visit.Came < hours).Select(visit => visit with
            {
                Seen = visit.Seen < hours ? visit.Seen : double.PositiveInfinity,
                Gone = visit.Gone < hours ? visit.Gone : double.PositiveInfinity,
            }),
        ],
    };

    /// <summary>The patients who came from a whole hour on.</summary>
    public VisitLog Since(int hours) => this with
    {
        Start = At(hours),
        KnownUntil = KnownUntil - hours,
        Visits =
        [
            .. Visits.SkipWhile(visit => visit.Came < hours)
                .Select(visit => visit with { Came = visit.Came - hours, Seen = visit.Seen - hours, Gone = visit.Gone - hours }),
        ],
    };
}
