using System.Collections.Concurrent;
using System.Collections.Immutable;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>A unit after the last commit.</summary>
internal sealed record UnitMetrics(string Unit, int Waiting, int InBed, Instant? LastEventAt, ImmutableArray<string> Fallbacks);

/// <summary>How a site is doing, for health checks, metrics and whoever waits for news. Only its worker writes it.</summary>
internal sealed class SiteMonitor(Site site, ILogger logger)
{
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Why events cannot be stored at present; null while they can.</summary>
    public string? Trouble { get; set; } = "The journal is not open.";

    /// <summary>False while another worker has the site.</summary>
    public bool Active { get; set; }

    /// <summary>Rises each time that the site is taken up.</summary>
    public int Term { get; private set; }

    public ImmutableArray<UnitMetrics> Units { get; private set; } = [];

    public long LastDecision { get; private set; }

    /// <summary>By outlet, the last decision that it has taken.</summary>
    public ConcurrentDictionary<string, long> Delivered { get; } = [];

    /// <summary>Completes when something more has been stored.</summary>
    public Task Changed => Volatile.Read(ref _changed).Task;

    public void Reset(long lastDecision) => (LastDecision, Term) = (lastDecision, Term + 1);

    public void Beat(JournalBatch batch, SiteEngine engine)
    {
        if (batch.Refusals is [var first, ..])
            logger.Rejected(batch.Refusals.Count, first.Refusal.Cause);
        if (batch.Entries.Count + batch.Refusals.Count == 0)
            return;

        var before = Units.SelectMany(unit => unit.Fallbacks);
        LastDecision += batch.Decisions.Count;
        Units = [.. engine.Units.Select(Of)];
        foreach (var fallback in Units.SelectMany(unit => unit.Fallbacks).Except(before))
            logger.PolicyTrouble(fallback);
        Wake();
    }

    public void Wake() =>
        Interlocked.Exchange(ref _changed, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    private UnitMetrics Of(UnitEngine unit) => new(
        unit.Floor.Unit.Id,
        unit.Floor.WaitingCount,
        unit.Floor.Patients.Count - unit.Floor.WaitingCount,
        unit.LastEventAt,
        [
            .. new[] { unit.Priority.Fallback, unit.Shifts.Fallback }.Where(fallback => fallback is not null).Select(fallback =>
                $"In unit {unit.Floor.Unit.Id} of {site.Id}, {fallback!.From} has given way to today's practice: {fallback.Cause}"),
        ]);
}
