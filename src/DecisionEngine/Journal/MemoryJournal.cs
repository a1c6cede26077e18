using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Journal;

/// <summary>The store of a host that configures none.</summary>
internal sealed class MemoryStore : IJournalStore
{
    private readonly ConcurrentDictionary<string, MemoryJournal> _journals = [];

    public IJournal Open(string site) => _journals.GetOrAdd(site, _ => new MemoryJournal());

    public IJournal OpenBeside(string site) => throw new JournalException("A journal in memory cannot be shared; add a store.");
}

/// <summary>A journal that grows without limit, and is gone with the process.</summary>
internal sealed class MemoryJournal : IJournal
{
    private readonly List<JournalEntry> _entries = [];
    private readonly List<StoredDecision> _decisions = [];
    private readonly List<Rejection> _rejections = [];
    private readonly Dictionary<string, long> _delivered = [];
    private readonly Dictionary<string, long> _positions = [];
    private readonly Dictionary<(string What, string Value), long> _unmapped = [];
    private readonly EventIndex _events = new();
    private SiteSnapshot? _snapshot;

    public IPolicyStore Policies { get; } = new MemoryPolicyStore();

    public byte[] Key { get; } = RandomNumberGenerator.GetBytes(32);

    public IEventHistory HistoryAt(long position) =>
        position >= _entries.Count ? _events : new Earlier(_events, id => _positions[id] <= position);

    public IReadOnlyList<JournalEntry> Entries(long after, int most) => [.. _entries.Skip(Index(after)).Take(most)];

    public IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last) =>
        [.. _decisions.Where(d => d.Position >= first && d.Position <= last)];

    public IReadOnlyList<StoredDecision> DecisionsOfStream(string stream, long afterSequence, int most) =>
        [.. _decisions.Where(d => d.Stream == stream && d.Sequence > afterSequence).Take(most)];

    public IReadOnlyList<StoredDecision> DecisionsAfter(long number, int most) => [.. _decisions.Skip(Index(number)).Take(most)];

    public long LastDecision() => _decisions.Count;

    public IReadOnlyList<UnmappedFeedValue> Unmapped() =>
        [.. _unmapped.OrderByDescending(each => each.Value).Select(each => new UnmappedFeedValue(each.Key.What, each.Key.Value, each.Value))];

    public long Delivered(string outlet) => _delivered.GetValueOrDefault(outlet);

    public IReadOnlyDictionary<string, long> LastSequences() =>
        _decisions.GroupBy(d => d.Stream).ToDictionary(unit => unit.Key, unit => unit.Last().Sequence);

    public IReadOnlyList<Rejection> Rejections(long after, int most) =>
        [.. _rejections.Skip(Index(after < 0 ? _rejections.Count - most : after)).Take(most)];

    public SiteSnapshot? LatestSnapshot() => _snapshot;

    public void Commit(JournalBatch batch)
    {
        _entries.AddRange(batch.Entries);
        foreach (var entry in batch.Entries)
        {
            if (entry.What is EventReceived { Event: var read } && _events.Add(read))
                _positions[read.Id] = entry.Position;
        }

        foreach (var decision in batch.Decisions)
            _decisions.Add(decision with { Number = _decisions.Count + 1 });
        foreach (var (at, refusal) in batch.Refusals)
            _rejections.Add(new Rejection
            {
                Number = _rejections.Count + 1,
                At = at,
                Cause = refusal.Cause,
                Event = JsonElement.Parse(refusal.Fields),
            });
        foreach (var (outlet, number) in batch.Delivered)
            _delivered[outlet] = number;
        foreach (var (key, count) in batch.Unmapped)
            _unmapped[key] = _unmapped.GetValueOrDefault(key) + count;
        _snapshot = batch.Snapshot ?? _snapshot;
    }

    public void Dispose()
    {
        // There is nothing to release, and the record outlives a reopening.
    }

    private static int Index(long number) => (int)Math.Clamp(number, 0, int.MaxValue);

    private sealed class Earlier(EventIndex all, Func<string, bool> includes) : IEventHistory
    {
        public UnitEvent? Find(string id) => all.Find(id) is { } found && includes(id) ? found : null;

        public IReadOnlyList<UnitEvent> About(EventKey topic) => [.. all.About(topic).Where(read => includes(read.Id))];

        public IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before) =>
            all.Censuses(unit, after, before).Where(census => includes(census.Id));

        public IEnumerable<string> Visits(string unit, Instant from, Instant to) => all.Visits(unit, from, to);
    }
}
