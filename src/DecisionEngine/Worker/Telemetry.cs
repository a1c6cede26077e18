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

    /// <summary>The length of a W3C <c>traceparent</c> of version 00.</summary>
    private const int TraceParentLength = 55;

    private static readonly ActivitySource Source = new(Name);

    private static readonly InstrumentAdvice<double> DecisionSecondsBuckets = new()
    {
        HistogramBucketBoundaries = [0.00001, 0.00003, 0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 1],
    };

    private readonly Meter _meter;
    private readonly Counter<long> _events;
    private readonly Counter<long> _rejections;
    private readonly Counter<long> _unmapped;
    private readonly Counter<long> _decisions;
    private readonly Counter<long> _undelivered;
    private readonly Counter<long> _responses;
    private readonly Counter<long> _training;
    private readonly Histogram<double> _decisionSeconds;

    public Telemetry(IMeterFactory meters)
    {
        _meter = meters.Create(Name);
        _events = _meter.CreateCounter<long>("hospital.events", description: "Messages taken in, by outcome.");
        _rejections = _meter.CreateCounter<long>("hospital.rejections", description: "Events that were rejected.");
        _unmapped = _meter.CreateCounter<long>("hospital.unmapped", description: "What messages held that is unmapped or in doubt.");
        _decisions = _meter.CreateCounter<long>("hospital.decisions", description: "Decisions stored, by type.");
        _undelivered = _meter.CreateCounter<long>("hospital.undelivered", description: "Decisions that a subscriber missed, by cause.");
        _responses = _meter.CreateCounter<long>("hospital.responses", description: "Advice that staff accepted or overrode.");
        _training = _meter.CreateCounter<long>("hospital.training", description: "Steps in the policy log, by action.");
        _decisionSeconds = _meter.CreateHistogram(
            "hospital.decision.duration",
            unit: "s",
            description: "From a journal entry to its decisions.",
            tags: null,
            advice: DecisionSecondsBuckets);
    }

    /// <summary>A sender's trace context if it is well formed, and otherwise null, since it is stored and passed on.</summary>
    public static string? ValidTraceParent(string? traceParent)
    {
        var isWellFormed = traceParent?.Length == TraceParentLength && ActivityContext.TryParse(traceParent, traceState: null, out _);
        return isWellFormed ? traceParent : null;
    }

    /// <summary>A span under a W3C trace context. Only a consumer begins a trace where there is none.</summary>
    /// <returns>Null if there is no trace, or if nobody listens.</returns>
    public static Activity? StartActivity(string name, ActivityKind kind, string? parent)
    {
        var isConsumer = kind == ActivityKind.Consumer;
        var hasParent = ActivityContext.TryParse(parent, traceState: null, isRemote: isConsumer, out var parentContext);
        return hasParent || isConsumer ? Source.StartActivity($"hospital.{name}", kind, parentContext) : null;
    }

    public static KeyValuePair<string, object?> Tag(string name, object? value) => new(name, value);

    public static KeyValuePair<string, object?> SiteTag(Site site) => Tag("site", site.Id);

    public void RecordReceipts(Site site, IEnumerable<ParsedMessage> messages, IEnumerable<Receipt> receipts)
    {
        foreach (var (message, receipt) in messages.Zip(receipts))
        {
            _events.Add(1, SiteTag(site), Tag("outcome", LabelOf(receipt.Outcome)));
            if (receipt.Outcome == Outcome.Stored && message.Event is StaffResponse response)
                _responses.Add(1, SiteTag(site), Tag("unit", response.Unit), Tag("response", LabelOf(response)));
        }
    }

    public void RecordCommit(Site site, JournalBatch batch, List<double> decisionSeconds)
    {
        _rejections.Add(batch.Rejections.Count, SiteTag(site));

        foreach (var (key, count) in batch.Unmapped)
            _unmapped.Add(count, SiteTag(site), Tag("what", key.What));

        foreach (var seconds in decisionSeconds)
            _decisionSeconds.Record(seconds, SiteTag(site));

        foreach (var decision in batch.Decisions)
            _decisions.Add(1, SiteTag(site), Tag("type", decision.Type), Tag("shadow", decision.Shadow));
    }

    public void RecordUndelivered(Site site, string cause, long count) => _undelivered.Add(count, SiteTag(site), Tag("cause", cause));

    public void RecordPolicyLogEntry(Site site, PolicyLogEntry entry)
    {
        var action = entry.Action.ToString().ToLowerInvariant();
        _training.Add(1, SiteTag(site), Tag("unit", entry.Unit), Tag("action", action));
    }

    public void Observe(IReadOnlyList<SiteWorker> workers, IClock clock) => new WorkerGauges(_meter, workers, clock).Register();

    private static string LabelOf(Outcome outcome) => outcome switch
    {
        Outcome.Stored => "stored",
        Outcome.Duplicate => "duplicate",
        _ => "rejected",
    };

    private static string LabelOf(StaffResponse response) => response.Accepted ? "accepted" : "overridden";
}
