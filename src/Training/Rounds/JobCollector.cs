using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>Finds the rounds that one site needs. While nothing changes, a look costs one row of the policy log.</summary>
/// <param name="site">An edited site file gets a new collector.</param>
/// <param name="journal">It is disposed with the collector.</param>
internal sealed class JobCollector(Site site, IJournal journal) : IDisposable
{
    /// <summary>A job that is still unanswered by then is queued again, in case its sender died before the broker had it.</summary>
    private static readonly Duration JobLostAfter = Duration.FromMinutes(30);

    /// <summary>How late a round may be that falls due by the clock alone.</summary>
    private readonly Duration _scheduleEvery = Duration.Min(Duration.FromMinutes(1), Duration.FromHours(site.Training.EveryHours / 10));

    private readonly PolicyLogCache _policies = new(journal.Policies);
    private IReadOnlyList<PolicyLogEntry>? _scheduledLog;
    private Instant _scheduledAt;

    public Site Site => site;

    /// <summary>Adds the requests that are due, and gives those to act on.</summary>
    /// <param name="now">The clock's time.</param>
    /// <param name="lookForDrift">Whether to read the journal too.</param>
    /// <param name="isShared">With other trainers, only the one that marks a request as queued acts on it.</param>
    public List<TrainingJob> Collect(Instant now, bool lookForDrift, bool isShared)
    {
        var log = _policies.ReadLog();
        var isRecent = now >= _scheduledAt && now < _scheduledAt + _scheduleEvery;
        if (ReferenceEquals(log, _scheduledLog) && isRecent && !lookForDrift)
            return [];

        _scheduledLog = log;
        _scheduledAt = now;
        _policies.Update(latest => DueRequests(latest, now, lookForDrift));
        var toSend = isShared ? _policies.Update(latest => MarkAsQueued(latest, now)) : PendingRequests(_policies.ReadLog());
        return [.. toSend.Select(entry => new TrainingJob(site.Id, entry.Unit))];
    }

    public void Dispose() => journal.Dispose();

    private IEnumerable<PolicyLogEntry> DueRequests(IReadOnlyList<PolicyLogEntry> log, Instant now, bool lookForDrift) =>
        site.Units.Select(unit => TrainingSchedule.Due(site, unit, log, journal, now, lookForDrift)).OfType<PolicyLogEntry>();

    private IEnumerable<PolicyLogEntry> PendingRequests(IReadOnlyList<PolicyLogEntry> log) =>
        site.Units.Select(unit => PolicyAdministration.PendingRequest(log, unit.Id)).OfType<PolicyLogEntry>();

    private IEnumerable<PolicyLogEntry> MarkAsQueued(IReadOnlyList<PolicyLogEntry> log, Instant now)
    {
        foreach (var request in PendingRequests(log))
        {
            var since = log.Where(entry => entry.Unit == request.Unit && entry.Number > request.Number);
            var isQueued = since.Any(entry => entry.Action == PolicyAction.Queued && TrainingSchedule.IsWithin(JobLostAfter, entry, now));
            if (!isQueued)
                yield return new PolicyLogEntry(now, request.Unit, PolicyAction.Queued, TrainingRound.TrainerName, "Waits for a trainer.");
        }
    }
}
