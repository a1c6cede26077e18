using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>
/// Turns a site's journal entries into decisions. It has no clock, no I/O and no chance of its own,
/// so the worker, <c>replay</c>, a restart and <c>audit</c> all get the same answers from it.
/// </summary>
internal sealed class SiteEngine
{
    /// <summary>Goes up with any change that makes the same journal give other decisions, wording aside.</summary>
    public const int Rules = 2;

    private const string ClockCause = "clock";
    private const string ConfigurationCause = "setup";

    private readonly OrderedDictionary<string, UnitEngine> _units = [];

    // Units that the site file no longer lists, in case it lists them again.
    private readonly SortedDictionary<string, UnitSnapshot> _unlistedUnits = new(StringComparer.Ordinal);
    private string _epoch = "";
    private long _configurationPosition;

    public Site? Site { get; private set; }

    public SiteConfiguration? Configuration { get; private set; }

    /// <summary>That of the last entry.</summary>
    public long Position { get; private set; }

    /// <summary>That of the last entry.</summary>
    public Instant At { get; private set; } = Instant.MinValue;

    /// <summary>Those of the last entry.</summary>
    public int LastRules { get; private set; } = Rules;

    public IEnumerable<UnitEngine> Units => _units.Values;

    /// <summary>The next time at which a <see cref="ClockTick"/> could lead to a decision.</summary>
    public Instant NextDue
    {
        get
        {
            var due = Instant.MaxValue;
            foreach (var unit in _units.Values)
                due = Instant.Min(due, unit.NextDue);

            return due;
        }
    }

    public static SiteEngine Restore(SiteSnapshot snapshot, SiteConfiguration configuration)
    {
        var engine = new SiteEngine
        {
            Site = ReadSite(configuration),
            Configuration = configuration,
            Position = snapshot.Position,
            At = snapshot.At,
            _epoch = snapshot.Epoch,
            _configurationPosition = snapshot.SetupPosition,
        };
        engine.SetAside(snapshot.Units);
        foreach (var unit in engine.Site.Units)
            engine._units[unit.Id] = new UnitEngine(unit, configuration, engine.TakeSaved(unit), snapshot.At);

        return engine;
    }

    public UnitEngine? FindUnit(string id) => _units.GetValueOrDefault(id);

    public SiteSnapshot Save()
    {
        var listed = _units.Values.Select(unit => unit.Save());
        return new SiteSnapshot(Position, At, _epoch, _configurationPosition, [.. listed, .. _unlistedUnits.Values]);
    }

    /// <summary>The entry that comes next, if something occurs now.</summary>
    public JournalEntry Next(JournalPayload payload, Instant now) => new(Position + 1, Instant.Max(now, At), Rules, payload);

    /// <param name="entry">The next entry.</param>
    /// <param name="history">The events up to and including this entry.</param>
    /// <param name="decisions">Receives the decisions that it leads to.</param>
    public void Apply(in JournalEntry entry, IEventHistory history, List<Decision> decisions)
    {
        Position = entry.Position;
        At = entry.At;
        LastRules = entry.Rules;
        switch (entry.Payload)
        {
            case EventReceived received:
                // An event meets the shift that is on at its entry's time, whether or not the writer ticked first.
                TickDueUnits(history, decisions);
                Receive(received.Event, ContextFor(received.Event.Id, history, decisions));
                break;
            case ClockTick:
                TickDueUnits(history, decisions);
                break;
            case SiteConfiguration configuration:
                _configurationPosition = Position;
                Reconfigure(configuration, storedSequences: null, history, decisions);
                break;
            case WorkerStarted started:
                _epoch = started.Epoch;
                if (started.Sequences is not null && Configuration is not null)
                    Reconfigure(Configuration, started.Sequences, history, decisions);

                break;
        }
    }

    private static Site ReadSite(SiteConfiguration configuration) => SiteReader.Read(configuration.SiteFile, "the journal's site file");

    private DecisionContext ContextFor(string cause, IEventHistory history, List<Decision> decisions) =>
        new(Site!, _epoch, At, cause, history, decisions);

    private void TickDueUnits(IEventHistory history, List<Decision> decisions)
    {
        foreach (var unit in _units.Values)
        {
            if (unit.NextDue <= At)
                unit.Tick(ContextFor(ClockCause, history, decisions));
        }
    }

    private void Receive(UnitEvent unitEvent, in DecisionContext context)
    {
        FindUnit(unitEvent.Unit!)?.Apply(unitEvent, context);
        if (unitEvent is Retraction retraction && context.History.Subject(retraction) is { } subject)
            FindUnit(subject.Unit!)?.Reconsider(subject, context);
    }

    /// <summary>Builds every unit anew from its saved state.</summary>
    private void Reconfigure(
        SiteConfiguration configuration,
        IReadOnlyDictionary<string, long>? storedSequences,
        IEventHistory history,
        List<Decision> decisions)
    {
        var site = ReadSite(configuration);
        var change = new Reconfiguration(Site, Configuration, site, configuration, storedSequences);
        SetAside(Save().Units);
        Site = site;
        Configuration = configuration;

        foreach (var unit in site.Units)
        {
            var saved = TakeSaved(unit);
            var engine = new UnitEngine(unit, configuration, change.Adapt(unit, saved), At);
            _units[unit.Id] = engine;
            engine.Begin(ContextFor(ConfigurationCause, history, decisions), change.NeedsReplan(unit, saved));
        }
    }

    private void SetAside(IEnumerable<UnitSnapshot> saved)
    {
        _units.Clear();
        foreach (var unit in saved)
            _unlistedUnits[unit.Id] = unit;
    }

    private UnitSnapshot TakeSaved(Unit unit) =>
        _unlistedUnits.Remove(unit.Id, out var saved) ? saved : new UnitSnapshot(unit.Id, Sequence: 0, Stays: [], Capacity: []);
}
