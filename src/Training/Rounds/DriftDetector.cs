using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <param name="What">The change, in a sentence.</param>
/// <param name="From">The start of the week that showed it.</param>
internal sealed record Drift(string What, Instant From);

/// <summary>Notices when a unit's last week no longer looks like the model that its policies were trained on.</summary>
internal static class DriftDetector
{
    // Both are needed: the check is repeated for every class every hour, and a small real change is no reason to train.
    private const double MinRelativeChange = 0.2;
    private const double MinStandardErrors = 4;

    private const int MinStays = 30;

    /// <summary>A week cannot show the mean of stays that last much of it.</summary>
    private const double MaxStayHours = HourlyProfile.HoursPerWeek / 10.0;

    public static DriftBaseline BaselineOf(Unit unit, Instant? from) =>
        new(from, unit.Classes.ToDictionary(patients => patients.Id, BaselineOf));

    public static VisitLog History(Site site, Unit unit, IJournal journal, Instant from) =>
        VisitLog.Of(site, unit, UnitHistory.Of(unit.Id, Recovery.EventsSince(journal, from, site)));

    /// <summary>What has changed in the history's last week; null if nothing has, or if it is too short to say.</summary>
    public static Drift? Find(VisitLog history, DriftBaseline baseline)
    {
        if (history.LastArrivalHour < HourlyProfile.HoursPerWeek)
            return null;

        var week = history.Since((int)history.LastArrivalHour - HourlyProfile.HoursPerWeek);
        if (SiteFit.WhyTooShort(week) is not null)
            return null;

        foreach (var (index, patients) in week.Unit.Classes.Index())
        {
            if (!baseline.Classes.TryGetValue(patients.Id, out var expected))
                continue;

            var visits = week.Visits.Where(visit => visit.Class == index).ToList();
            var change = ChangeInArrivals(patients, visits.Count, expected.ArrivalsPerHour * week.LastArrivalHour)
                ?? ChangeInStay(patients, visits, expected.StayHours);
            if (change is not null)
                return new Drift(change, week.Start);
        }

        return null;
    }

    private static ClassDriftBaseline BaselineOf(PatientClass patients) =>
        new(patients.RequiredArrivals().Mean, patients.RequiredStay().MeanHours);

    private static string? ChangeInArrivals(PatientClass patients, int arrivals, double expected)
    {
        // That of a Poisson count, kept above zero for a class that hardly comes.
        var standardError = Math.Sqrt(expected + 1);
        if (!Differs(arrivals, expected, standardError))
            return null;

        return $"Class {patients.Id} had {arrivals} arrivals in a week, where the model expects {expected:0}.";
    }

    private static string? ChangeInStay(PatientClass patients, List<Visit> visits, double expectedHours)
    {
        // Under a slowdown, real stays are longer than the model's own mean.
        if (expectedHours >= MaxStayHours || patients.Slowdown is not null)
            return null;

        var stays = visits.Where(visit => visit.HasWholeStay).Select(visit => visit.StayHours).ToList();
        if (stays.Count < MinStays)
            return null;

        var standardError = stays.StandardDeviation() / Math.Sqrt(stays.Count);
        if (!Differs(stays.Mean(), expectedHours, standardError))
            return null;

        return $"Class {patients.Id} stayed {stays.Mean():0.#} hours in the last week, where the model expects {expectedHours:0.#}.";
    }

    private static bool Differs(double observed, double expected, double standardError) =>
        Math.Abs(observed - expected) > Math.Max(MinRelativeChange * expected, MinStandardErrors * standardError);
}
