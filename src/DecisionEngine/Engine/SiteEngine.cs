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
    private readonly SavedUnits _saved = new();
    private readonly BoardingUpdater _boarding;
    private readonly CustomRules _customRules;
    private string _epoch = "";
    private bool _marksStale;
    private long _configurationPosition;

    /// <param name="customRules">Those that this program has. Whoever reads only patients and site files needs none.</param>
    public SiteEngine(CustomRules? customRules = null)
    {
        _customRules = customRules ?? CustomRules.None;
        _boarding = new BoardingUpdater(_units.Values.Select(unit => unit.Updater));
    }

    public Site? Site { get; private set; }

    public SiteConfiguration? Configuration { get; private set; }

    /// <summary>That of the last entry.</summary>
    public long Position { get; private set; }

    /// <summary>That of the last entry.</summary>
    public Instant At { get; private set; } = Instant.MinValue;

    /// <summary>Those of the last entry.</summary>
    public int LastRules { get; private set; } = Rules;

    public ClockRecord Clock { get; private set; } = ClockRecord.Steady;

    public MissingCode MissingCode { get; } = new();

    public IEnumerable<UnitEngine> Units => _units.Values;

    /// <summary>Units that the site file no longer lists.</summary>
    public IEnumerable<UnitSnapshot> UnlistedUnits => _saved.All;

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

    public static SiteEngine Restore(SiteSnapshot snapshot, SiteConfiguration configuration, CustomRules? customRules = null)
    {
        var engine = new SiteEngine(customRules)
        {
            Configuration = configuration,
            Position = snapshot.Position,
            At = snapshot.At,
            Clock = snapshot.Clock ?? ClockRecord.Steady,
            _epoch = snapshot.Epoch,
            _marksStale = snapshot.MarksStale,
            _configurationPosition = snapshot.SetupPosition,
        };
        engine.Site = engine.ReadSite(configuration);
        engine.MissingCode.Note(engine.Site, configuration, startsAfresh: true);
        engine._boarding.LastEventAt = snapshot.LastBoarderEventAt;
        engine._saved.Add(snapshot.Units);
        foreach (var unit in engine.Site.Units)
            engine._units[unit.Id] = new UnitEngine(unit, configuration, engine._saved.Take(unit), snapshot.At, engine._boarding);

        return engine;
    }

    /// <summary>By its id or an alias.</summary>
    public UnitEngine? FindUnit(string id) => _units.GetValueOrDefault(id) ?? FindByAlias(id);

    public SiteSnapshot Save()
    {
        var listed = _units.Values.Select(unit => unit.Save());
        var clock = Clock == ClockRecord.Steady ? null : Clock;
        return new SiteSnapshot(
            Position, At, _epoch, _configurationPosition, [.. listed, .. _saved.All], _marksStale, clock, _boarding.LastEventAt);
    }

    /// <summary>The entry that comes next, if something occurs now.</summary>
    public JournalEntry Next(JournalPayload payload, Instant now) => new(Position + 1, Instant.Max(now, At), Rules, payload);

    /// <param name="entry">The next entry.</param>
    /// <param name="history">The events up to and including this entry.</param>
    /// <param name="decisions">Receives the decisions that it leads to.</param>
    public void Apply(in JournalEntry entry, IEventHistory history, List<Decision> decisions)
    {
        var clockCameBack = entry.At < At;
        Clock = Clock.After(entry);
        Position = entry.Position;
        At = entry.At;
        LastRules = entry.Rules;
        switch (entry.Payload)
        {
            case EventReceived received:
                FindUnit(received.Event.Unit!)?.NoteFeedProgress(received.Event, At);

                // An event meets the shift that is on at its entry's time, whether or not the writer ticked first.
                TickDueUnits(history, decisions);
                Receive(received.Event, ContextFor(received.Event.Id, history, decisions));
                break;
            case ClockTick when clockCameBack:
                Rewind(ContextFor(ClockCause, history, decisions));
                break;
            case ClockTick:
                TickDueUnits(history, decisions);
                break;
            case ForecastMade forecast:
                FindUnit(forecast.Unit)?.Forecast.Take(forecast, At);
                break;
            case SiteConfiguration configuration:
                _configurationPosition = Position;
                Reconfigure(configuration, configuration.Sequences, history, decisions);
                break;
            case WorkerStarted started:
                _epoch = started.Epoch;
                _marksStale = started.MarksStale;
                if (started.Sequences is not null && Configuration is not null)
                    Reconfigure(Configuration, started.Sequences, history, decisions);

                break;
        }
    }

    private Site ReadSite(SiteConfiguration configuration) =>
        SiteReader.Read(configuration.SiteFile, "the journal's site file").WithCustomRules(_customRules);

    private UnitEngine? FindByAlias(string alias) => Site?.FindUnit(alias) is { } unit ? _units[unit.Id] : null;

    private DecisionContext ContextFor(string cause, IEventHistory history, List<Decision> decisions) =>
        new(Site!, _epoch, At, cause, AliasedHistory.Of(history, Site!), decisions)
        {
            MarksStale = _marksStale,
            SiteIsSilent = _marksStale && IsSilent(),
        };

    private bool IsSilent()
    {
        var lastEventAt = _units.Values.Max(unit => unit.LastEventAt);
        return lastEventAt is not null && FeedSilence.OfSite(Site!, lastEventAt.Value, At);
    }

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

        foreach (var unit in _units.Values)
        {
            unit.FollowBoarders(context);
            unit.RenewStaleAdvice(context);
        }
    }

    private void Rewind(in DecisionContext context)
    {
        foreach (var unit in Site!.Units)
        {
            var saved = _units[unit.Id].Save();
            _units[unit.Id] = new UnitEngine(unit, Configuration!, ClockRewind.To(At, saved), At, _boarding);
            _units[unit.Id].Begin(context, replan: ClockRewind.ShiftHasNotBegun(At, saved));
        }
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
        _saved.Add(Save().Units);
        _units.Clear();
        Site = site;
        Configuration = configuration;
        MissingCode.Note(site, configuration, startsAfresh: storedSequences is not null);

        var toReplan = new HashSet<UnitEngine>();
        var renamed = new HashSet<UnitEngine>();
        foreach (var unit in site.Units)
        {
            var isRenamed = _saved.CarryOver(unit, At);
            var saved = _saved.Take(unit);
            var engine = new UnitEngine(unit, configuration, change.Adapt(unit, saved), At, _boarding);
            _units[unit.Id] = engine;
            if (isRenamed)
                renamed.Add(engine);
            if (change.NeedsReplan(unit, saved))
                toReplan.Add(engine);
        }

        var context = ContextFor(ConfigurationCause, history, decisions);
        foreach (var engine in _units.Values)
            engine.Updater.RefoldOpenStays(context.History, renamed.Contains(engine));

        foreach (var engine in _units.Values)
            engine.Begin(context, toReplan.Contains(engine));
    }
}
