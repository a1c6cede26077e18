using System.Diagnostics.Metrics;
using System.Text.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>The metrics that are read from each site's <see cref="SiteMonitor"/> whenever they are collected.</summary>
internal sealed class WorkerGauges(Meter meter, IReadOnlyList<SiteWorker> workers, IClock clock)
{
    private readonly Instant _startedAt = clock.GetCurrentInstant();

    private IEnumerable<SiteWorker> ActiveWorkers => workers.Where(worker => worker.Monitor.IsActive);

    public void Register()
    {
        AddUnitGauge("hospital.waiting", "Patients who wait for a bed.", unit => unit.Waiting);
        AddUnitGauge("hospital.in_bed", "Patients in a bed.", unit => unit.InBed);
        AddUnitGauge("hospital.boarders", "Patients who are in the unit, and need a bed elsewhere.", unit => unit.Boarders);
        AddUnitGauge("hospital.blocked_beds", "Free beds that nobody can have because of who is in the room.", unit => unit.BlockedBeds);
        AddUnitGauge("hospital.fallbacks", "Policies that have given way to today's practice.", unit => unit.Fallbacks.Length);
        AddUnitGauge("hospital.feed.age", "Since the unit's last event.", FeedAgeSeconds, unitOfMeasure: "s");
        meter.CreateObservableGauge("hospital.outbox.depth", MeasureOutboxes, description: "Decisions that an outlet has yet to take.");
        meter.CreateObservableGauge("hospital.active", MeasureWriters, description: "1 where this worker can write the site.");
        meter.CreateObservableGauge("hospital.dead_letters", MeasureDeadLetters, description: "Messages that the broker has set aside.");
        meter.CreateObservableGauge("hospital.trouble", MeasureTroubles, description: "1 while the site has that kind of trouble.");
    }

    private void AddUnitGauge(string name, string description, Func<UnitMetrics, double> measure, string? unitOfMeasure = null) =>
        meter.CreateObservableGauge(name, () => MeasureUnits(measure), unitOfMeasure, description);

    private double FeedAgeSeconds(UnitMetrics unit)
    {
        var age = clock.GetCurrentInstant() - (unit.LastEventAt ?? _startedAt);
        return Math.Max(0, age.TotalSeconds);
    }

    private IEnumerable<Measurement<double>> MeasureUnits(Func<UnitMetrics, double> measure)
    {
        foreach (var worker in ActiveWorkers)
        {
            foreach (var unit in worker.Monitor.Units)
                yield return new Measurement<double>(measure(unit), Telemetry.SiteTag(worker.Site), Telemetry.Tag("unit", unit.Unit));
        }
    }

    private IEnumerable<Measurement<long>> MeasureOutboxes()
    {
        foreach (var worker in ActiveWorkers)
        {
            foreach (var (sink, lastDelivered) in worker.Monitor.Delivered)
            {
                var depth = Math.Max(0, worker.Monitor.LastDecision - lastDelivered);
                yield return new Measurement<long>(depth, Telemetry.SiteTag(worker.Site), Telemetry.Tag("outlet", sink));
            }
        }
    }

    private IEnumerable<Measurement<int>> MeasureTroubles()
    {
        foreach (var worker in workers)
        {
            var current = worker.Monitor.Troubles.Current;
            foreach (var kind in Enum.GetValues<TroubleKind>())
            {
                var label = Telemetry.Tag("kind", JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString()));
                yield return new Measurement<int>(current.Count(trouble => trouble.Kind == kind), Telemetry.SiteTag(worker.Site), label);
            }
        }
    }

    private IEnumerable<Measurement<int>> MeasureWriters()
    {
        foreach (var worker in workers)
            yield return new Measurement<int>(worker.Monitor.CanWrite ? 1 : 0, Telemetry.SiteTag(worker.Site));
    }

    private IEnumerable<Measurement<long>> MeasureDeadLetters()
    {
        foreach (var worker in workers)
        {
            if (worker.Monitor.DeadLetters is { } count)
                yield return new Measurement<long>(count, Telemetry.SiteTag(worker.Site));
        }
    }
}
