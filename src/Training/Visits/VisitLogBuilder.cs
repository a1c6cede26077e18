using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Visits;

/// <summary>Turns a unit's past stays into a <see cref="VisitLog"/>. It mends or drops what is incomplete, and notes that it did.</summary>
internal static class VisitLogBuilder
{
    public static VisitLog Build(Unit unit, List<PastStay> stays)
    {
        var start = HourOfFirstArrival(stays);
        var visits = ToVisits(stays, start);
        var knownUntil = visits.Select(LastKnownHour).DefaultIfEmpty().Max();

        // A stay that is open for longer than any that ended has lost its departure, and would otherwise hold a bed for ever.
        var ended = visits.FindAll(visit => visit.HasEnded);
        var longestHours = ended.Select(visit => visit.DepartureHour - visit.ArrivalHour).DefaultIfEmpty(double.MaxValue).Max();
        var mended = MendLostDepartures(visits, HasLostDeparture, MedianStayHours(ended));

        string?[] notes =
        [
            Note(unit, stays.Count - visits.Count, "ended with no admission time, yet not as leaving unseen: left out"),
            Note(
                unit,
                visits.Count(HasLostDeparture),
                "never ended, long before the history does: given a median stay if admitted, and otherwise left out"),
            Note(
                unit,
                stays.Count(stay => stay.Patient.NeedsTriage),
                $"had no known class: counted as {unit.Classes[unit.DefaultClass].Name}"),
        ];
        return new VisitLog(unit, start, [.. mended], knownUntil, [.. notes.OfType<string>()]);

        bool HasLostDeparture(Visit visit) => !visit.HasEnded && knownUntil - visit.ArrivalHour > longestHours;
    }

    private static Instant HourOfFirstArrival(List<PastStay> stays)
    {
        var seconds = stays.Select(stay => stay.ArrivedAt.ToUnixTimeSeconds()).DefaultIfEmpty().Min();
        var wholeHours = (long)Math.Floor((double)seconds / NodaConstants.SecondsPerHour);
        return Instant.FromUnixTimeSeconds(wholeHours * NodaConstants.SecondsPerHour);
    }

    /// <summary>By arrival, without those who ended with no bed and yet did not leave unseen.</summary>
    private static List<Visit> ToVisits(List<PastStay> stays, Instant start)
    {
        // A feed that never names a bed is read like a table with no admission column: patients are in a bed from arrival.
        var hasNoAdmissions = stays.TrueForAll(stay => stay.AdmittedAt is null);

        var visits = new List<Visit>(stays.Count);
        foreach (var stay in stays)
        {
            var admittedAt = hasNoAdmissions && !stay.LeftUnseen ? stay.ArrivedAt : stay.AdmittedAt;
            var endIsUnexplained = admittedAt is null && stay.EndedAt is not null && !stay.LeftUnseen;
            if (endIsUnexplained)
                continue;

            visits.Add(new Visit(Hour(stay.ArrivedAt), Hour(admittedAt), Hour(stay.EndedAt), stay.Patient.Class, stay.Patient.Area)
            {
                TriageHours = HoursBetween(stay.ArrivedAt, stay.TriagedAt),
                BoardingHours = Math.Min(HoursBetween(stay.BoardedSince, stay.EndedAt), HoursBetween(admittedAt, stay.EndedAt)),
            });
        }

        return [.. visits.OrderBy(visit => visit.ArrivalHour)];

        double Hour(Instant? time) => time is null ? double.PositiveInfinity : (time.Value - start).TotalHours;
    }

    /// <summary>0 if either is not known.</summary>
    private static double HoursBetween(Instant? from, Instant? to) => Math.Max(0, (to - from)?.TotalHours ?? 0);

    private static double LastKnownHour(Visit visit)
    {
        if (visit.HasEnded)
            return visit.DepartureHour;

        return visit.WasAdmitted ? visit.AdmissionHour : visit.ArrivalHour;
    }

    private static double MedianStayHours(List<Visit> ended)
    {
        var stayHours = ended.Where(visit => visit.WasAdmitted).Select(visit => visit.StayHours);
        return stayHours.DefaultIfEmpty().Median();
    }

    /// <summary>Gives a usual stay to those who had a bed, and drops those who did not.</summary>
    private static IEnumerable<Visit> MendLostDepartures(List<Visit> visits, Func<Visit, bool> hasLostDeparture, double usualStayHours)
    {
        foreach (var visit in visits)
        {
            if (!hasLostDeparture(visit))
                yield return visit;
            else if (visit.WasAdmitted)
                yield return visit with { DepartureHour = visit.AdmissionHour + usualStayHours, DepartureIsGuessed = true };
        }
    }

    private static string? Note(Unit unit, int visits, string whatHappened) =>
        visits == 0 ? null : $"{MessageText.Count(visits, "visit")} of unit {unit.Id} {whatHappened}.";
}
