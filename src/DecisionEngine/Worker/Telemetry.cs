using System.Diagnostics;
using System.Diagnostics.Metrics;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>The engine's metrics and spans. Their labels come from the site file and from fixed words, never from a feed.</summary>
internal sealed class Telemetry
{
    /// <summary>Of the meter and of the activity source.</summary>
    public const string Name = "Hospital";

    private static readonly ActivitySource Source = new(Name);

    private readonly Meter _meter;
    private readonly Counter<long> _events;
    private readonly Counter<long> _rejections;
    private readonly Counter<long> _decisions;
    private readonly Counter<long> _responses;
    private readonly Counter<long> _training;
    private readonly Histogram<double> _decisionTime;

    public Telemetry(IMeterFactory meters)
    {
        _meter = meters.Create(Name);
        _events = _meter.CreateCounter<long>("hospital.events", description: "Messages taken in, by outcome.");
        _rejections = _meter.CreateCounter<long>("hospital.rejections", description: "Events that were rejected.");
        _decisions = _meter.CreateCounter<long>("hospital.decisions", description: "Decisions stored, by type.");
        _responses = _meter.CreateCounter<long>("hospital.responses", description: "Decisions that staff accepted or overrode.");
        _training = _meter.CreateCounter<long>("hospital.training", description: "Steps in the policy log, by action.");
        _decisionTime = _meter.CreateHistogram<double>(
            "hospital.decision.duration", "s", "From a journal entry to its decisions.", tags: null,
            new InstrumentAdvice<double>
            {
                HistogramBucketBoundaries = [0.00001, 0.00003, 0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 1],
            });
    }

    /// <summary>A sender's trace context if it is one, since it is stored and passed on.</summary>
    public static string? Checked(string? context) =>
        context is { Length: 55 } && ActivityContext.TryParse(context, null, out _) ? context : null;

    /// <summary>A span under a W3C trace context; null if nobody listens, or if there is no such trace and none is to be begun.</summary>
    public static Activity? Start(string name, ActivityKind kind, string? parent) =>
        ActivityContext.TryParse(parent, null, isRemote: kind == ActivityKind.Consumer, out var context) || kind == ActivityKind.Consumer
            ? Source.StartActivity($"hospital.{name}", kind, context)
            : null;

    public void Count(Site site, IEnumerable<ParsedMessage> readings, IEnumerable<Receipt> receipts)
    {
        foreach (var (reading, receipt) in readings.Zip(receipts))
        {
            _events.Add(
                1,
                Of(site),
                new("outcome", receipt.Outcome switch { Outcome.Stored => "stored", Outcome.Duplicate => "duplicate", _ => "rejected" }));
            if (receipt.Outcome == Outcome.Stored && reading.Event is StaffResponse response)
                _responses.Add(1, Of(site), new("unit", response.Unit), new("response", response.Accepted ? "accepted" : "overridden"));
        }
    }

    public void Count(Site site, PolicyLogEntry step) =>
        _training.Add(1, Of(site), new("unit", step.Unit), new("action", step.Action.ToString().ToLowerInvariant()));

    public void Time(Site site, List<double> seconds, JournalBatch batch)
    {
        _rejections.Add(batch.Refusals.Count, Of(site));
        foreach (var each in seconds)
            _decisionTime.Record(each, Of(site));
        foreach (var decision in batch.Decisions)
            _decisions.Add(1, Of(site), new("type", decision.Type), new("shadow", decision.Shadow));
    }

    public void Observe(IReadOnlyList<SiteWorker> workers, IClock clock)
    {
        var started = clock.GetCurrentInstant();
        Gauge("hospital.waiting", null, "Patients who wait for a bed.", unit => unit.Waiting);
        Gauge("hospital.in_bed", null, "Patients in a bed.", unit => unit.InBed);
        Gauge("hospital.fallbacks", null, "Policies that have given way to today's practice.", unit => unit.Fallbacks.Length);
        Gauge("hospital.feed.age", "s", "Since the unit's last event.", unit =>
            Math.Max(0, (clock.GetCurrentInstant() - (unit.LastEventAt ?? started)).TotalSeconds));
        _meter.CreateObservableGauge("hospital.outbox.depth", description: "Decisions that an outlet has yet to take.", observeValues: () =>
            Active().SelectMany(worker => worker.Pulse.Delivered.Select(outlet =>
                new Measurement<long>(Math.Max(0, worker.Pulse.LastDecision - outlet.Value), Of(worker.Site), new("outlet", outlet.Key)))));
        _meter.CreateObservableGauge("hospital.active", description: "1 where this worker can write the site.", observeValues: () =>
            workers.Select(worker => new Measurement<int>(worker.Pulse is { Active: true, Trouble: null } ? 1 : 0, Of(worker.Site))));

        IEnumerable<SiteWorker> Active() => workers.Where(worker => worker.Pulse.Active);

        void Gauge(string name, string? unit, string description, Func<UnitMetrics, double> read) => _meter.CreateObservableGauge(
            name,
            () => Active()
                .SelectMany(worker =>
                    worker.Pulse.Units.Select(each => new Measurement<double>(read(each), Of(worker.Site), new("unit", each.Unit)))),
            unit,
            description);
    }

    private static KeyValuePair<string, object?> Of(Site site) => new("site", site.Id);
}
