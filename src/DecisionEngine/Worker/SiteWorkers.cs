using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Sites;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Runs a worker for each site, with its policy watcher and a relay to each sink.</summary>
internal sealed class SiteWorkers : BackgroundService
{
    private static readonly TimeSpan MaxWaitForWriters = TimeSpan.FromSeconds(10);

    private readonly List<SiteWorker> _workers = [];
    private readonly SiteSource _source;
    private readonly IJournalStore _store;
    private readonly IClock _clock;
    private readonly Telemetry _telemetry;
    private readonly ILogger _logger;
    private readonly IServiceProvider _services;

    public SiteWorkers(
        IOptions<DecisionEngineOptions> options,
        IJournalStore store,
        IClock clock,
        Telemetry telemetry,
        ILogger<SiteWorker> logger,
        IServiceProvider services)
    {
        _source = new SiteSource(options.Value);
        _store = store;
        _clock = clock;
        _telemetry = telemetry;
        _logger = logger;
        _services = services;
    }

    /// <summary>As they were at the start, which is known before the workers are. Their ids never change.</summary>
    public IReadOnlyList<Site> Sites => _source.AtStart;

    public IReadOnlyList<SiteWorker> All => _workers;

    /// <summary>The worker of a site; with no id, of the first.</summary>
    public SiteWorker this[string? site] =>
        _workers.Find(worker => site is null || worker.Site.Id == site) ?? throw new JournalException(SiteMonitor.NotOpen);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var unit in Sites.SelectMany(site => site.Units).Where(unit => !unit.Classes.Any(each => each.Protected)))
            _logger.NoProtectedClass(unit.Id);

        if (_store is MemoryStore)
            _logger.NoStore();

        // Listed before they start, so that each journal is disposed even if one cannot.
        foreach (var site in Sites)
            _workers.Add(CreateWorker(site));

        // A store that does not answer for one site would keep each of the others waiting as long.
        var storeAnswers = true;
        foreach (var worker in _workers)
            storeAnswers = storeAnswers && worker.Start();

        _telemetry.Observe(_workers, _clock);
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
        var sinks = _services.GetServices<IDecisionSink>();

        List<Task> tasks = [_source.WatchAsync(_workers, stoppingToken), new AbandonedSites(_store, _workers).WatchAsync(stoppingToken)];
        foreach (var worker in _workers)
        {
            tasks.Add(worker.RunAsync(stoppingToken));
            tasks.Add(worker.Policies.WatchAsync(worker, stoppingToken));
            foreach (var sink in sinks)
                tasks.Add(new OutboxRelay(worker, sink, _telemetry, _logger).RunAsync(stoppingToken));
        }

        return Task.WhenAll(tasks);
    }

    private SiteWorker CreateWorker(Site site)
    {
        var policies = new PolicyWatcher(_services.GetService<IPolicyTrainer>(), _telemetry, _logger);
        return new SiteWorker(site, _store.OpenWhenReachable(site.Id), policies, _clock, _telemetry, _logger);
    }
}
