using System.Collections.Concurrent;
using System.Collections.Immutable;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>How a site is doing, for health checks, metrics and whoever waits for a change.</summary>
internal sealed class SiteMonitor(Site site, ILogger logger)
{
    public const string NotOpen = "The journal is not open.";

    private TaskCompletionSource _changed = NewSignal();

    /// <summary>Why events cannot be stored at present; null while they can.</summary>
    public string? StoreError { get; set; } = NotOpen;

    /// <summary>False while another worker has the site.</summary>
    public bool IsActive { get; set; }

    public bool CanWrite => IsActive && StoreError is null;

    /// <summary>The same for all workers of one store and of its copies. Null until the store has answered.</summary>
    public string? StoreId { get; set; }

    /// <summary>How many of the site's messages the broker has set aside. Null with no broker.</summary>
    public long? DeadLetters { get; set; }

    /// <summary>Rises each time that the site is taken up.</summary>
    public int LeaseTerm { get; private set; }

    public SiteTroubles Troubles => LazyInitializer.EnsureInitialized(ref field, () => new SiteTroubles(site.Id, logger, SignalChange));

    public ImmutableArray<UnitMetrics> Units { get; private set; } = [];

    /// <summary>The fallbacks of all units.</summary>
    public IEnumerable<string> Fallbacks => Units.SelectMany(unit => unit.Fallbacks);

    /// <summary>The <see cref="StoredDecision.Number"/> of the last decision.</summary>
    public long LastDecision { get; private set; }

    /// <summary>By sink, the number of the last decision that it has taken.</summary>
    public ConcurrentDictionary<string, long> Delivered { get; } = [];

    /// <summary>Completes when something more has been stored.</summary>
    public Task Changed => Volatile.Read(ref _changed).Task;

    public void BeginLeaseTerm(long lastDecision)
    {
        LastDecision = lastDecision;
        LeaseTerm++;
    }

    public void RecordCommit(JournalBatch batch, SiteEngine engine)
    {
        if (batch.Rejections is [var first, ..])
            logger.Rejected(batch.Rejections.Count, first.Message.Cause);

        if (batch.Entries.Count == 0 && batch.Rejections.Count == 0)
            return;

        var knownFallbacks = Fallbacks.ToList();
        LastDecision += batch.Decisions.Count;
        Units = [.. engine.Units.Select(Measure)];
        foreach (var fallback in Fallbacks.Except(knownFallbacks))
            logger.PolicyTrouble(fallback);

        SignalChange();
    }

    public void SignalChange()
    {
        var awaited = Interlocked.Exchange(ref _changed, NewSignal());
        awaited.SetResult();
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private UnitMetrics Measure(UnitEngine unit)
    {
        var state = unit.State;
        var waiting = state.WaitingCount + state.Assigned.Count;
        var inBed = state.Patients.Count - waiting;
        var blocked = state.BlockedBeds().Count();
        return new UnitMetrics(state.Unit.Id, waiting, inBed, state.BoarderCount, blocked, unit.LastEventAt, [.. DescribeFallbacks(unit)]);
    }

    private IEnumerable<string> DescribeFallbacks(UnitEngine unit)
    {
        foreach (var fallback in new[] { unit.Priority.Fallback, unit.Shifts.Fallback })
        {
            if (fallback is null)
                continue;

            yield return $"In unit {unit.State.Unit.Id} of {site.Id}, {fallback.From} has given way to today's practice: {fallback.Cause}";
        }
    }
}
