using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Visits;

/// <summary>Turns a unit's past stays into a <see cref="VisitLog"/>. It mends or drops what is incomplete, and notes that it did.</summary>
internal static class VisitLogBuilder
{
    /// <param name="unit">As the site file has it.</param>
    /// <param name="stays">The unit's. They are gone through twice, and not kept, since a history may hold millions.</param>
    /// <param name="transfers">Those to mark in the visits.</param>
    public static VisitLog Build(Unit unit, IEnumerable<PastStay> stays, Transfers? transfers = null)
    {
        var tally = StayTally.Of(stays);
        var start = StartOfHour(tally.FirstArrival ?? NodaConstants.UnixEpoch);
        var visits = ToVisits(stays, tally, start, transfers);
        var knownUntil = visits.Select(LastKnownHour).DefaultIfEmpty().Max();

        // A stay that is open for longer than any that ended has lost its departure, and would otherwise hold a bed for ever.
        var ended = visits.Where(visit => visit.HasEnded);
        var longestHours = ended.Select(visit => visit.DepartureHour - visit.ArrivalHour).DefaultIfEmpty(double.MaxValue).Max();
        var mended = MendLostDepartures(visits, HasLostDeparture, MedianStayHours(ended));

        string?[] notes =
        [
            Note(unit, tally.Stays - visits.Count, "ended with no admission time, yet not as leaving unseen: left out"),
            Note(
                unit,
                visits.Count(HasLostDeparture),
                "never ended, long before the history does: given a median stay if admitted, and otherwise left out"),
            Note(unit, tally.NeedingTriage, $"had no known class: counted as {unit.Classes[unit.DefaultClass].Name}"),
        ];
        return new VisitLog(unit, start, [.. mended], knownUntil, [.. notes.OfType<string>()]);

        bool HasLostDeparture(Visit visit) => !visit.HasEnded && knownUntil - visit.ArrivalHour > longestHours;
    }

    private static Instant StartOfHour(Instant moment)
    {
        var wholeHours = (long)Math.Floor((double)moment.ToUnixTimeSeconds() / NodaConstants.SecondsPerHour);
        return Instant.FromUnixTimeSeconds(wholeHours * NodaConstants.SecondsPerHour);
    }

    /// <summary>By arrival, without those who ended with no bed and yet did not leave unseen.</summary>
    private static List<Visit> ToVisits(IEnumerable<PastStay> stays, StayTally tally, Instant start, Transfers? transfers)
    {
        // A feed that never names a bed is read like a table with no admission column: patients are in a bed from arrival.
        var hasNoAdmissions = tally.Admitted == 0;

        var visits = new List<Visit>(tally.Stays);
        foreach (var stay in stays)
        {
            var admittedAt = hasNoAdmissions && !stay.LeftUnseen ? stay.ArrivedAt : stay.AdmittedAt;
            var endIsUnexplained = admittedAt is null && stay.EndedAt is not null && !stay.LeftUnseen;
            if (endIsUnexplained)
                continue;

            var visit = new Visit(Hour(stay.ArrivedAt), Hour(admittedAt), Hour(stay.EndedAt), stay.Patient.Class, stay.Patient.Area)
            {
                TriageHours = HoursBetween(stay.ArrivedAt, stay.TriagedAt),
                BoardingHours = Math.Min(HoursBetween(stay.BoardedSince, stay.EndedAt), HoursBetween(admittedAt, stay.EndedAt)),
            };
            visits.Add(transfers?.Mark(visit, stay) ?? visit);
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

    private static double MedianStayHours(IEnumerable<Visit> ended)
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

    /// <summary>What must be known of all the stays before the first can become a visit.</summary>
    private readonly record struct StayTally(int Stays, int Admitted, int NeedingTriage, Instant? FirstArrival)
    {
        public static StayTally Of(IEnumerable<PastStay> stays) => stays.Aggregate(default(StayTally), (tally, stay) => tally.With(stay));

        private StayTally With(PastStay stay) => new(
            Stays + 1,
            stay.AdmittedAt is null ? Admitted : Admitted + 1,
            stay.Patient.NeedsTriage ? NeedingTriage + 1 : NeedingTriage,
            Instant.Min(stay.ArrivedAt, FirstArrival ?? Instant.MaxValue));
    }
}
