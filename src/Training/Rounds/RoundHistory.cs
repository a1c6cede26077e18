using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using Hospital.Training.Visits;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>The history that a round works with.</summary>
/// <param name="ToFit">What describes the unit as it is now.</param>
/// <param name="ToJudgeOn">That, and what came before it.</param>
/// <param name="From">The first real date of what is fitted, which may have had a break closed.</param>
/// <param name="To">The last.</param>
internal sealed record RoundHistory(VisitLog ToFit, VisitLog ToJudgeOn, Instant From, Instant To)
{
    private const int MinDaysToJudgeOn = 182;

    /// <summary>A short <c>windowDays</c> or a drift cuts short what is fitted, but excuses no policy from being judged.</summary>
    public static RoundHistory OfJournal(Site site, Unit unit, IJournal journal, Instant now, Instant? lastDrift)
    {
        var fitFrom = Instant.Max(lastDrift ?? Instant.MinValue, now - Duration.FromDays(site.Training.WindowDays));
        var judgeFrom = now - Duration.FromDays(Math.Max(MinDaysToJudgeOn, site.Training.WindowDays));
        var window = DriftDetector.History(site, unit, journal, judgeFrom);
        var toFit = fitFrom > judgeFrom ? DriftDetector.History(site, unit, journal, fitFrom) : window;
        return new RoundHistory(toFit, window, toFit.Start, toFit.At(toFit.LastArrivalHour));
    }

    /// <summary>With all of an export too, whatever its age.</summary>
    public RoundHistory With(Site site, IReadOnlyList<UnitEvent> exportedEvents)
    {
        var export = VisitLog.Of(site, ToFit.Unit, exportedEvents);
        if (export.Visits.Length == 0)
            return this;

        var joined = JoinedHistory.Of(export, ToJudgeOn);
        var exportEnd = export.At(export.LastArrivalHour);
        var usesJournal = joined.Visits.Length > export.Visits.Length;
        return new RoundHistory(joined, joined, joined.Start, usesJournal ? Instant.Max(To, exportEnd) : exportEnd);
    }
}
