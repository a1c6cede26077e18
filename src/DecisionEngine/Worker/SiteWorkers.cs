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

/// <summary>Runs a worker for each site, with its policy watcher and a relay to each sink.</summary>
internal sealed class SiteWorkers(
    IOptions<DecisionEngineOptions> options,
    IJournalStore store,
    IClock clock,
    Telemetry telemetry,
    ILogger<SiteWorker> logger,
    IServiceProvider services,
    IPolicyTrainer? trainer = null) : BackgroundService
{
    private static readonly TimeSpan MaxWaitForWriters = TimeSpan.FromSeconds(10);

    private readonly List<SiteWorker> _workers = [];

    /// <summary>Known before the workers are.</summary>
    public IReadOnlyList<Site> Sites { get; } = options.Value.Sites ?? [SiteFileLoader.Load(options.Value.SiteFile)];

    public IReadOnlyList<SiteWorker> All => _workers;

    /// <summary>The worker of a site; with no id, of the first.</summary>
    public SiteWorker this[string? site] =>
        _workers.Find(worker => site is null || worker.Site.Id == site) ?? throw new JournalException("The journal is not open.");

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var unit in Sites.SelectMany(site => site.Units))
            CheckFitForLiveUse(unit);

        if (store is MemoryStore)
            logger.NoStore();

        foreach (var site in Sites)
            StartWorker(site);

        telemetry.Observe(_workers, clock);
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        // A host may be disposed without having been stopped, and a writer must end its commit before its journal is closed.
        base.Dispose();
        if (ExecuteTask is { } running)
            Task.WaitAny([running], MaxWaitForWriters);

        foreach (var worker in _workers)
            worker.Dispose();

        _workers.Clear();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Sinks are found only now, because a handler or a bus may itself need the workers.
        var sinks = services.GetServices<IDecisionSink>();

        var tasks = new List<Task>();
        foreach (var worker in _workers)
        {
            tasks.Add(worker.RunAsync(stoppingToken));
            tasks.Add(worker.Policies.WatchAsync(worker, stoppingToken));
            foreach (var sink in sinks)
                tasks.Add(new OutboxRelay(worker, sink, logger).RunAsync(stoppingToken));
        }

        return Task.WhenAll(tasks);
    }

    private void CheckFitForLiveUse(Unit unit)
    {
        if (unit.Preemptive)
        {
            throw new InvalidInputException(
                $"unit {unit.Id} is preemptive, a model for study: live advice never takes a patient out of a bed. Remove \"preemptive\".");
        }

        if (!unit.Classes.Any(patientClass => patientClass.Protected))
            logger.NoProtectedClass(unit.Id);
    }

    private void StartWorker(Site site)
    {
        var journal = store.Open(site.Id);
        var policies = new PolicyWatcher(site, trainer, telemetry, logger);
        var worker = new SiteWorker(site, journal, policies, clock, telemetry, logger);

        // Listed first, so that its journal is disposed even if it cannot start.
        _workers.Add(worker);
        worker.Start();
    }
}
