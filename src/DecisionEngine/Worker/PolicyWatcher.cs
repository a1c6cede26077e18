using System.Collections.Immutable;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Watches a site's policy log and its edited site file, and hands its worker each new configuration.</summary>
internal sealed class PolicyWatcher(IPolicyTrainer? trainer, Telemetry telemetry, ILogger logger)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    /// <summary>The number of the last log entry from which a configuration was worked out.</summary>
    private long _lastRead;

    /// <summary>The number of the last log entry that needs no further look.</summary>
    private long _lastHandled;

    /// <summary>An edited site file that names a policy which cannot be made for it.</summary>
    private Site? _untrainable;

    /// <summary>The stored policies that could not be taken up, in words.</summary>
    public ImmutableArray<string> Refusals { get; private set; } = [];

    /// <summary>The configuration that the site file and the policy log ask for. It may have to train a policy.</summary>
    public SiteConfiguration LoadConfiguration(Site site, IPolicyStore store, SiteConfiguration? current) =>
        ConfigurationLoader.For(site, trainer, ReadRequestedPolicies(site, store), current);

    public async Task WatchAsync(SiteWorker worker, CancellationToken stoppingToken)
    {
        _lastHandled = _lastRead;
        while (!stoppingToken.IsCancellationRequested)
        {
            await Task.Delay(PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            try
            {
                await TakeUpEditAsync(worker, stoppingToken).ConfigureAwait(false);
                if (worker.Monitor.CanWrite)
                    await PollAsync(worker, stoppingToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is JournalException or OperationCanceledException)
            {
                // The worker reports a store that is down. The same entries are looked at again.
            }
            catch (InvalidInputException error)
            {
                Refusals = Refusals.Add(error.Message);
                _lastHandled = _lastRead;
                logger.PolicyTrouble(error.Message);
            }
        }
    }

    /// <summary>One that would orphan patients is tried again each time, since they will leave.</summary>
    private async Task TakeUpEditAsync(SiteWorker worker, CancellationToken stoppingToken)
    {
        var edited = worker.Edit.Wanted;
        if (edited.Text == worker.Site.Text)
        {
            worker.Edit.SetRefusal(null);
            return;
        }

        if (!worker.Monitor.CanWrite || edited == _untrainable)
            return;

        var refusal = await worker.ReadAsync((engine, _) => SiteChange.WhyRefused(engine, edited), stoppingToken).ConfigureAwait(false);
        try
        {
            if (refusal is null)
                await ReconfigureAsync(worker, edited, stoppingToken).ConfigureAwait(false);
        }
        catch (InvalidInputException error)
        {
            _untrainable = edited;
            refusal = error.Message;
        }

        worker.Edit.SetRefusal(refusal);
    }

    private async Task PollAsync(SiteWorker worker, CancellationToken stoppingToken)
    {
        var newEntries = await worker.ReadAsync((_, journal) => journal.Policies.ReadLog(_lastHandled), stoppingToken)
            .ConfigureAwait(false);
        if (newEntries.Count == 0)
            return;

        await ReconfigureAsync(worker, worker.Site, stoppingToken).ConfigureAwait(false);
        _lastHandled = newEntries[^1].Number;

        foreach (var entry in newEntries)
            telemetry.RecordPolicyLogEntry(worker.Site, entry);

        worker.Monitor.SignalChange();
    }

    private async Task ReconfigureAsync(SiteWorker worker, Site site, CancellationToken stoppingToken)
    {
        var change = await worker
            .ReadAsync(
                (engine, journal) => new RequestedChange(ReadRequestedPolicies(site, journal.Policies), engine.Configuration),
                stoppingToken)
            .ConfigureAwait(false);

        // This may train a policy, which is slow, so it is done without the worker's lock.
        var configuration = ConfigurationLoader.For(site, trainer, change.Requested, change.Current);

        await worker.AdoptAsync(site, configuration, stoppingToken).ConfigureAwait(false);
    }

    private List<RequestedPolicy> ReadRequestedPolicies(Site site, IPolicyStore store)
    {
        var log = store.ReadLog();
        var requested = ConfigurationLoader.LoadRequested(site, store, log);
        _lastRead = log.Count == 0 ? 0 : log[^1].Number;
        ReportRefusals(requested);
        return requested;
    }

    private void ReportRefusals(List<RequestedPolicy> requested)
    {
        var known = Refusals;
        Refusals = [.. requested.Select(policy => policy.Refusal).OfType<string>()];
        foreach (var refusal in Refusals.Except(known))
            logger.PolicyTrouble(refusal);
    }

    private sealed record RequestedChange(IReadOnlyList<RequestedPolicy> Requested, SiteConfiguration? Current);
}
