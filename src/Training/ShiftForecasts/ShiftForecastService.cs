using Hospital.DecisionEngine.Worker;
using Hospital.Training.Forecasting.Live;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.Training.ShiftForecasts;

/// <summary>Runs a <see cref="ForecastRecorder"/> for each site.</summary>
internal sealed class ShiftForecastService(SiteWorkers workers, LiveForecasts forecasts, IClock clock, ILogger<ForecastRecorder> logger)
    : BackgroundService
{
    /// <summary>In real time. What is due goes by the engine's clock, which in a demo runs much faster.</summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(workers.All.Select(worker => RunAsync(worker, stoppingToken)));

    private async Task RunAsync(SiteWorker worker, CancellationToken stoppingToken)
    {
        var recorder = new ForecastRecorder(worker, forecasts.GetAsync, clock, logger);
        using var timer = new PeriodicTimer(PollInterval);
        while (await timer.WaitForNextTickAsync(stoppingToken).ConfigureAwait(false))
            await recorder.RecordDueAsync(stoppingToken).ConfigureAwait(false);
    }
}
