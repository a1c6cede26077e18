using System.Security.Cryptography;
using System.Text.Json;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Journal;

/// <summary>A journal that grows without limit, and is gone with the process.</summary>
/// <remarks>Entries, decisions and rejections are numbered from 1 and never removed, so those after number n start at index n.</remarks>
internal sealed class MemoryJournal : IJournal
{
    private readonly List<JournalEntry> _entries = [];
    private readonly List<StoredDecision> _decisions = [];
    private readonly List<Rejection> _rejections = [];
    private readonly Dictionary<string, long> _deliveredBySink = [];
    private readonly Dictionary<string, long> _positionByEventId = [];
    private readonly Dictionary<UnmappedKey, long> _unmappedCounts = [];
    private readonly EventIndex _events = new();
    private readonly StatementIndex _statements = new();
    private SiteSnapshot? _snapshot;

    public IPolicyStore Policies { get; } = new MemoryPolicyStore();

    public IStatementLog Statements => _statements;

    public byte[] PseudonymKey { get; } = RandomNumberGenerator.GetBytes(HMACSHA256.HashSizeInBytes);

    public IEventHistory HistoryAt(long position)
    {
        if (position >= _entries.Count)
            return _events;

        return new FilteredHistory(_events, eventId => _positionByEventId[eventId] <= position);
    }

    public IReadOnlyList<JournalEntry> Entries(long after, int limit) => Page(_entries, after, limit);

    public IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last) =>
        [.. _decisions.Where(decision => decision.Position >= first && decision.Position <= last)];

    public IReadOnlyList<StoredDecision> DecisionsOfStream(string stream, long afterSequence, int limit) =>
        [.. _decisions.Where(decision => decision.Stream == stream && decision.Sequence > afterSequence).Take(limit)];

    public IReadOnlyList<StoredDecision> DecisionsAfter(long number, int limit) => Page(_decisions, number, limit);

    public long LastDecisionNumber() => _decisions.Count;

    public long Delivered(string sink) => _deliveredBySink.GetValueOrDefault(sink);

    public IReadOnlyDictionary<string, long> LastSequences()
    {
        var sequences = new Dictionary<string, long>();
        foreach (var decision in _decisions)
            sequences[decision.Stream] = decision.Sequence;

        return sequences;
    }

    public IReadOnlyList<Rejection> Rejections(long after, int limit)
    {
        var afterNumber = after < 0 ? _rejections.Count - limit : after;
        return Page(_rejections, afterNumber, limit);
    }

    public IReadOnlyList<UnmappedFeedValue> Unmapped()
    {
        var values = _unmappedCounts.Select(pair => new UnmappedFeedValue(pair.Key.What, pair.Key.Value, Count: pair.Value));
        return [.. values.OrderByDescending(value => value.Count)];
    }

    public SiteSnapshot? LatestSnapshot() => _snapshot;

    public void Commit(JournalBatch batch)
    {
        foreach (var entry in batch.Entries)
            Add(entry);

        foreach (var decision in batch.Decisions)
            _decisions.Add(decision with { Number = _decisions.Count + 1 });

        foreach (var statement in batch.Statements)
            _statements.Add(statement);

        foreach (var rejection in batch.Rejections)
            Add(rejection);

        foreach (var (sink, number) in batch.Delivered)
            _deliveredBySink[sink] = number;

        foreach (var (key, count) in batch.Unmapped)
            _unmappedCounts[key] = _unmappedCounts.GetValueOrDefault(key) + count;

        _snapshot = batch.Snapshot ?? _snapshot;
    }

    public void Dispose()
    {
        // There is nothing to release, and the record outlives a reopening.
    }

    private static List<T> Page<T>(List<T> items, long after, int limit)
    {
        var start = (int)Math.Clamp(after, 0, int.MaxValue);
        return [.. items.Skip(start).Take(limit)];
    }

    private void Add(JournalEntry entry)
    {
        _entries.Add(entry);
        if (entry.Payload is not EventReceived received)
            return;

        var isNew = _events.Add(received.Event);
        if (isNew)
            _positionByEventId[received.Event.Id] = entry.Position;
    }

    private void Add(NewRejection rejection) => _rejections.Add(new Rejection
    {
        Number = _rejections.Count + 1,
        At = rejection.At,
        Cause = rejection.Message.Cause,
        Event = JsonElement.Parse(rejection.Message.Fields),
    });

    private sealed class FilteredHistory(EventIndex all, Func<string, bool> includesId) : IEventHistory
    {
        public UnitEvent? Find(string id) => all.Find(id) is { } unitEvent && includesId(id) ? unitEvent : null;

        public IReadOnlyList<UnitEvent> About(EventKey key) => [.. all.About(key).Where(unitEvent => includesId(unitEvent.Id))];

        public IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before) =>
            all.Censuses(unit, after, before).Where(census => includesId(census.Id));

        public IEnumerable<string> Visits(string unit, Instant from, Instant to) => all.Visits(unit, from, to);
    }
}
