using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using Hospital.Training.Simulation;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>Notices when a unit's last week no longer looks like the model that its policies were trained on.</summary>
internal static class DriftDetector
{
    // Both are needed: the check is repeated for every class every hour, and a small real change is no reason to train.
    private const double LeastChange = 0.2;
    private const double LeastErrors = 4;
    private const int FewestStays = 30;

    public static DriftBaseline BaselineOf(Unit unit, Instant? from) =>
        new(from, unit.Classes.ToDictionary(c => c.Id, c => new ClassDriftBaseline(c.NeededArrivals().Mean, c.NeededStay().MeanHours)));

    public static VisitLog History(Site site, Unit unit, IJournal journal, Instant from) =>
        VisitLog.Of(
            unit, Replayer.StaysOf(site, Recovery.EventsSince(journal, from).Where(read => read.Unit == unit.Id || read is Retraction)));

    /// <summary>
    /// What has changed in the history's last week, and when that week began; null if nothing has, or if it is too short to say.
    /// </summary>
    public static (string What, Instant From)? Find(VisitLog history, DriftBaseline model)
    {
        if (history.Hours < HourlyProfile.Week)
            return null;
        var week = history.Since((int)history.Hours - HourlyProfile.Week);
        if (SiteFit.Shortage(week) is not null)
            return null;

        foreach (var (c, patients) in week.Unit.Classes.Index().Where(each => model.Classes.ContainsKey(each.Item.Id)))
        {
            var (known, own) = (model.Classes[patients.Id], week.Visits.Where(visit => visit.Class == c).ToList());
            var expected = known.ArrivalsPerHour * week.Hours;
            if (Differs(own.Count, expected, Math.Sqrt(expected + 1)))
                return ($"Class {patients.Id} had {own.Count} arrivals in a week, where the model expects {expected:0}.", week.Start);

            // A week cannot show the mean of stays that last much of it.
            var stays = own.Where(visit => visit is { WasSeen: true, EndGuessed: false } && double.IsFinite(visit.Gone))
                .Select(visit => visit.Gone - visit.Seen).ToList();
            if (stays.Count >= FewestStays && known.StayHours < HourlyProfile.Week / 10.0 && patients.Slowdown is null
                && Differs(stays.Mean(), known.StayHours, stays.StandardDeviation() / Math.Sqrt(stays.Count)))
            {
                return ($"Class {patients.Id} stayed {stays.Mean():0.#} hours in the last week, "
                    + $"where the model expects {known.StayHours:0.#}.", week.Start);
            }
        }

        return null;
    }

    private static bool Differs(double seen, double expected, double error) =>
        Math.Abs(seen - expected) > Math.Max(LeastChange * expected, LeastErrors * error);
}
