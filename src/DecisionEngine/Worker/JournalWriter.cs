using System.Collections.Concurrent;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Runs a site's transactions, and keeps its engine in step with its journal.</summary>
/// <remarks>Only <see cref="MarkDelivered"/> may be called without the lock of the <see cref="SiteWorker"/>.</remarks>
internal sealed class JournalWriter(Site site, IJournal journal, SiteMonitor monitor, IClock clock, Telemetry telemetry, ILogger logger)
{
    private static readonly TimeSpan LossShownFor = TimeSpan.FromHours(12);

    private readonly JournalHead _head = new();
    private readonly ConcurrentDictionary<string, long> _unstoredDeliveries = [];
    private readonly SteadyClock _steadyClock = new(SteadyClock.RealElapsed, keepsRealTime: clock is SystemClock);

    /// <summary>Null during a transaction, and after one that failed.</summary>
    private SiteEngine? _engine;

    /// <summary>The engine as of the last commit, rebuilt from the journal if need be.</summary>
    public SiteEngine GetEngine()
    {
        _engine ??= Recovery.Resume(journal, site.CustomRules);
        return _engine;
    }

    /// <summary>Forgets what it knew, since another worker may have written meanwhile, or the store may have lost something.</summary>
    public SiteEngine Reload()
    {
        _engine = null;
        return GetEngine();
    }

    /// <summary>Tells of any of this worker's commits that the store no longer has.</summary>
    public void CheckForLoss()
    {
        if (_head.Check(journal) is { } loss)
            monitor.Troubles.Report(TroubleKind.JournalLoss, loss, LossShownFor);
    }

    /// <summary>Stores that this worker has the site, under a new epoch, so that no decision's id can repeat.</summary>
    public void Start(SiteConfiguration configuration)
    {
        lock (_unstoredDeliveries)
        {
            _unstoredDeliveries.Clear();
            monitor.BeginLeaseTerm(journal.LastDecisionNumber());
        }

        var sequences = _head.SequencesAfterLoss(journal);
        Configure(configuration, transaction => transaction.Start(configuration, sequences));
        _head.ForgetLoss();
    }

    public void Adopt(SiteConfiguration configuration) => Configure(configuration, transaction => transaction.Adopt(configuration));

    public void Record(ForecastMade forecast) => RunTransaction(transaction => transaction.Record(forecast));

    /// <returns>A receipt for each message, in order.</returns>
    public Receipt[] Store(ParsedMessage[] messages)
    {
        var receipts = StoreIsolatingFailures(messages);
        telemetry.RecordReceipts(site, messages, receipts);
        return receipts;
    }

    /// <summary>
    /// Notes how far a sink has got. It is stored with the next commit: if that never comes, decisions are only sent again.
    /// </summary>
    /// <param name="sink">Its name.</param>
    /// <param name="decisionNumber">Of the last that it has taken.</param>
    /// <param name="leaseTerm">In which that was read. In a later one the number may be another decision's.</param>
    public void MarkDelivered(string sink, long decisionNumber, int leaseTerm)
    {
        lock (_unstoredDeliveries)
        {
            if (leaseTerm != monitor.LeaseTerm)
                return;

            _unstoredDeliveries[sink] = decisionNumber;
            monitor.Delivered[sink] = decisionNumber;
        }
    }

    private static RejectedMessage RejectionFor(ParsedMessage message, Exception error)
    {
        var cause = $"the engine failed on it with {error.GetType().Name}; please report this.";
        return message.Event is null ? new RejectedMessage(cause) : new RejectedMessage(cause, EventRedactor.Of(message.Event));
    }

    private void Configure(SiteConfiguration configuration, Action<JournalTransaction> write)
    {
        var changesSiteFile = GetEngine().Configuration?.SiteFile != configuration.SiteFile;
        RunTransaction(transaction =>
        {
            transaction.Batch.ChangesSiteFile = changesSiteFile;
            write(transaction);
        });
    }

    /// <summary>A message that the engine cannot apply is found by halving, and rejected alone.</summary>
    private Receipt[] StoreIsolatingFailures(ParsedMessage[] messages)
    {
        try
        {
            return StoreTogether(messages);
        }
        catch (Exception error) when (error is not JournalException && messages.Any(message => message.Rejection is null))
        {
            if (messages is [var culprit])
            {
                logger.CannotApply(error);
                return StoreIsolatingFailures([RejectionFor(culprit, error)]);
            }

            var middle = messages.Length / 2;
            var firstHalf = StoreIsolatingFailures(messages[..middle]);
            var secondHalf = StoreIsolatingFailures(messages[middle..]);
            return [.. firstHalf, .. secondHalf];
        }
    }

    private Receipt[] StoreTogether(ParsedMessage[] messages)
    {
        var receipts = new Receipt[messages.Length];
        RunTransaction(transaction =>
        {
            transaction.TickIfDue();
            if (messages.Length > 1)
                journal.ReadTogether([.. messages.Select(message => message.Event).OfType<UnitEvent>()], () => TakeAll(transaction));
            else
                TakeAll(transaction);
        });
        return receipts;

        void TakeAll(JournalTransaction transaction)
        {
            for (var i = 0; i < messages.Length; i++)
                receipts[i] = transaction.Receive(messages[i]);
        }
    }

    private void RunTransaction(Action<JournalTransaction> write)
    {
        // Until the commit has succeeded the engine is ahead of the journal, and so not to be kept.
        var engine = GetEngine();
        _engine = null;

        var now = clock.GetCurrentInstant();
        var transaction = new JournalTransaction(journal, engine, now) { SteadyClock = _steadyClock };
        write(transaction);
        MoveDeliveriesInto(transaction.Batch);

        transaction.Commit();
        _engine = engine;
        _head.Record(transaction.Batch);

        monitor.StoreError = null;
        telemetry.RecordCommit(site, transaction.Batch, transaction.DecisionSeconds);
        monitor.RecordCommit(transaction.Batch, engine);
        monitor.Troubles.Set(TroubleKind.HiddenStays, SiteChange.HiddenStays(engine));
        if (transaction.ClockNews is { } clockNews)
            monitor.Troubles.Report(TroubleKind.ClockJump, clockNews, ClockJumps.ShownFor);
    }

    private void MoveDeliveriesInto(JournalBatch batch)
    {
        foreach (var delivery in _unstoredDeliveries)
        {
            // If the sink has got further meanwhile, nothing is removed, and the next commit stores the newer number.
            var removed = _unstoredDeliveries.TryRemove(delivery);
            if (removed)
                batch.Delivered[delivery.Key] = delivery.Value;
        }
    }
}
