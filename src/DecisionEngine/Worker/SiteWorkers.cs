using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Runs a worker for each site, with its policy watch and a relay to each outlet.</summary>
internal sealed class SiteWorkers(
    IOptions<DecisionEngineOptions> options,
    IJournalStore store,
    IClock clock,
    Telemetry telemetry,
    ILogger<SiteWorker> logger,
    IServiceProvider services,
    IPolicyTrainer? trainer = null) : BackgroundService
{
    private readonly List<SiteWorker> _workers = [];

    /// <summary>Known before the workers are.</summary>
    public IReadOnlyList<Site> Sites { get; } = options.Value.Sites ?? [SiteFileLoader.Load(options.Value.SiteFile)];

    public IReadOnlyList<SiteWorker> All => _workers;

    /// <summary>The worker of a site; with no id, of the first.</summary>
    public SiteWorker this[string? site] =>
        _workers.Find(worker => (site ?? worker.Site.Id) == worker.Site.Id) ?? throw new JournalException("The journal is not open.");

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var unit in Sites.SelectMany(site => site.Units))
        {
            if (unit.Preemptive)
                throw new InvalidInputException(
                    $"unit {unit.Id} is preemptive, a model for study: live advice never takes a patient out of a bed. "
                    + "Remove \"preemptive\".");
            if (!unit.Classes.Any(c => c.Protected))
                logger.NoProtectedClass(unit.Id);
        }

        if (store is MemoryStore)
            logger.NoStore();
        foreach (var site in Sites)
        {
            _workers.Add(
                new SiteWorker(site, store.Open(site.Id), new PolicyWatcher(site, trainer, telemetry, logger), clock, telemetry, logger));
            _workers[^1].Start();
        }

        telemetry.Observe(_workers, clock);
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        base.Dispose();
        _workers.ForEach(worker => worker.Dispose());
        _workers.Clear();
    }

    // Outlets are found only now, because a handler or a bus may itself need the workers.
    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var outlets = services.GetServices<IDecisionSink>();
        return Task.WhenAll(
            _workers.SelectMany(worker => outlets.Select(outlet => new OutboxRelay(worker, outlet, logger).RunAsync(stoppingToken))
                .Append(worker.RunAsync(stoppingToken)).Append(worker.Policies.WatchAsync(worker, stoppingToken))));
    }
}
