using System.Collections.Immutable;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Watches a site's policy log, and hands its worker each new setup. Any training is done outside the worker's turn.</summary>
internal sealed class PolicyWatcher(Site site, IPolicyTrainer? trainer, Telemetry telemetry, ILogger logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private long _seen;
    private long _planned;

    /// <summary>The stored policies that could not be taken up, in words.</summary>
    public ImmutableArray<string> Refusals { get; private set; } = [];

    /// <summary>Reads the store, and gives the slow part that needs no store: from the setup in force to the one that should be.</summary>
    public Func<SiteConfiguration?, SiteConfiguration> Plan(IPolicyStore store)
    {
        var log = store.Steps();
        var wanted = ConfigurationLoader.Stored(site, store, log);
        var before = Refusals;
        (Refusals, _planned) = ([.. wanted.Select(each => each.Refusal).OfType<string>()], log.Count == 0 ? 0 : log[^1].Number);
        foreach (var refusal in Refusals.Except(before))
            logger.PolicyTrouble(refusal);
        return current => ConfigurationLoader.For(site, trainer, wanted, current);
    }

    public async Task WatchAsync(SiteWorker worker, CancellationToken stoppingToken)
    {
        _seen = _planned;
        while (!stoppingToken.IsCancellationRequested)
        {
            await Task.Delay(Interval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            try
            {
                if (worker.Pulse.Active)
                    await LookAsync(worker, stoppingToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is JournalException or OperationCanceledException)
            {
                // The worker reports a store that is down. The same steps are looked at again.
            }
            catch (InvalidInputException error)
            {
                (Refusals, _seen) = (Refusals.Add(error.Message), _planned);
                logger.PolicyTrouble(error.Message);
            }
        }
    }

    private async Task LookAsync(SiteWorker worker, CancellationToken stoppingToken)
    {
        var news = await worker.ReadAsync((_, journal) => journal.Policies.Steps(_seen), stoppingToken).ConfigureAwait(false);
        if (news.Count == 0)
            return;

        var (plan, current) = await worker.ReadAsync((engine, journal) => (Plan(journal.Policies), engine.Setup), stoppingToken)
            .ConfigureAwait(false);
        await worker.AdoptAsync(plan(current), stoppingToken).ConfigureAwait(false);
        _seen = news[^1].Number;
        foreach (var step in news)
            telemetry.Count(site, step);
        worker.Pulse.Wake();
    }
}
