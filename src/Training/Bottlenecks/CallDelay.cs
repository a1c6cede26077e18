using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Bottlenecks;

/// <summary>
/// The time that passes before a patient has a bed even when the unit is quiet, as for registration or a triage that was not recorded.
/// No order and no bed shortens it.
/// </summary>
internal static class CallDelay
{
    private const int MinQuietArrivals = 30;

    /// <summary>The log, with each class's median wait in quiet times as its visits' delay.</summary>
    public static VisitLog Apply(VisitLog log)
    {
        var quiet = QuietArrivals(log);
        var ofAll = MedianDelay(quiet) ?? 0;
        var byClass = log.Unit.Classes.Select((_, patientClass) => DelayOf(patientClass)).ToList();
        return log with { Visits = Array.ConvertAll(log.Visits, visit => visit with { CallDelayHours = byClass[visit.Class] }) };

        double DelayOf(int patientClass) => MedianDelay(quiet.FindAll(visit => visit.Class == patientClass)) ?? ofAll;
    }

    /// <summary>Those who found fewer present than three in four did, so that a bed was very likely free.</summary>
    private static List<Visit> QuietArrivals(VisitLog log)
    {
        var present = new Spells(log.Visits, visit => visit.ArrivalHour, visit => visit.DepartureHour);
        var seen = log.Visits.Where(visit => visit.WasAdmitted);
        var found = seen.Select(visit => (double)present.CountJustBefore(visit.ArrivalHour)).ToArray();
        var quietBelow = found.LowerQuartile();

        // In a unit that is always full, even they queued. They are told by the patients in beds, who were as many as ever.
        var inBed = new Spells(seen, visit => visit.AdmissionHour, visit => visit.DepartureHour);
        var usuallyInBed = seen.Select(visit => (double)inBed.CountAt(visit.AdmissionHour)).Median();
        return [.. seen.Where((visit, index) => found[index] <= quietBelow && found[index] < usuallyInBed)];
    }

    private static double? MedianDelay(List<Visit> visits) =>
        visits.Count < MinQuietArrivals ? null : visits.Select(visit => visit.QueueHours).Median();
}
