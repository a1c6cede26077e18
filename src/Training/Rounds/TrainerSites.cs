using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Hospital.Training.Rounds;

/// <summary>The trainer's site files. It takes up edits, also during a round, and is degraded while it refuses one.</summary>
internal sealed partial class TrainerSites(WatchedFile<List<Site>> files, IJournalStore store, ILogger<TrainerSites> logger)
    : BackgroundService, IHealthCheck
{
    /// <summary>An edit that would orphan patients is judged again from time to time, since they leave.</summary>
    private readonly Countdown _untilJudgedAgain = new(TimeSpan.FromSeconds(10));

    private string? _whyOrphaning;

    /// <summary>From the last good files.</summary>
    public IReadOnlyList<Site> Current { get; private set; } = files.Current;

    /// <summary>Why the files are not in force as they are now; null if they are.</summary>
    public string? Refusal { get; private set; }

    /// <exception cref="InvalidInputException">A file would orphan a patient who is present.</exception>
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        if (WhyOrphaning(Current) is { } cause)
            throw new InvalidInputException(cause);

        return base.StartAsync(cancellationToken);
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Refusal is { } refusal ? HealthCheckResult.Degraded(refusal) : HealthCheckResult.Healthy());

    public void Refresh()
    {
        var isEdited = files.Refresh();
        var isWaiting = _whyOrphaning is not null && !_untilJudgedAgain.IsRunning;
        if (isEdited || isWaiting)
            TakeUpUnlessOrphaning(files.Current);

        var cause = files.Error ?? _whyOrphaning;
        var refusal = cause is null ? null : $"An edited site file is refused, and the last good one stays in force: {cause}";
        if (refusal is not null && refusal != Refusal)
            LogRefused(refusal);

        Refusal = refusal;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            Refresh();
            await Task.Delay(WatchedFile<List<Site>>.PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void TakeUpUnlessOrphaning(List<Site> edited)
    {
        _untilJudgedAgain.Restart();
        _whyOrphaning = WhyOrphaning(edited.Where(site => !Current.Any(known => known.Text == site.Text)));
        if (_whyOrphaning is not null)
            return;

        Current = edited;
        LogTakenUp();
    }

    private string? WhyOrphaning(IEnumerable<Site> sites) => sites.Select(WhyOrphaning).FirstOrDefault(cause => cause is not null);

    private string? WhyOrphaning(Site site)
    {
        try
        {
            using var journal = store.OpenBesideWriter(site.Id);
            return SiteChange.WhyRefused(Recovery.Resume(journal), site) is { } cause ? $"site {site.Id}: {cause}" : null;
        }
        catch (JournalException)
        {
            // A trainer waits for its store, and hides nobody: it is the worker's refusal that keeps patients safe.
            return null;
        }
    }

    [LoggerMessage(54, LogLevel.Information, "The edited site file is in force.")]
    private partial void LogTakenUp();

    [LoggerMessage(55, LogLevel.Warning, "{Refusal}")]
    private partial void LogRefused(string refusal);
}
