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
    public const int Rules = 1;

    private readonly OrderedDictionary<string, UnitEngine> _units = [];
    private readonly SortedDictionary<string, UnitSnapshot> _unlisted = new(StringComparer.Ordinal);
    private string _epoch = "";
    private long _setupPosition;

    public Site? Site { get; private set; }

    public SiteConfiguration? Setup { get; private set; }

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

    public static SiteEngine Restore(SiteSnapshot snapshot, SiteConfiguration setup)
    {
        var engine = new SiteEngine
        {
            Position = snapshot.Position,
            At = snapshot.At,
            _epoch = snapshot.Epoch,
            _setupPosition = snapshot.SetupPosition,
        };
        engine.Build(setup, snapshot.Units, (_, saved) => saved);
        return engine;
    }

    public UnitEngine? FindUnit(string id) => _units.GetValueOrDefault(id);

    public SiteSnapshot Save() =>
        new(Position, At, _epoch, _setupPosition, [.. _units.Values.Select(unit => unit.Save()), .. _unlisted.Values]);

    /// <summary>The entry that comes next, if something occurs now.</summary>
    public JournalEntry Next(JournalPayload what, Instant now) => new(Position + 1, Instant.Max(now, At), Rules, what);

    /// <param name="entry">The next entry.</param>
    /// <param name="history">The events up to and including this entry.</param>
    /// <param name="decisions">Receives the decisions that it leads to.</param>
    public void Apply(in JournalEntry entry, IEventHistory history, List<Decision> decisions)
    {
        (Position, At, LastRules) = (entry.Position, entry.At, entry.Rules);
        switch (entry.What)
        {
            case EventReceived { Event: var read }:
                Receive(read, MomentOf(read.Id, history, decisions));
                break;
            case ClockTick:
                foreach (var unit in _units.Values.Where(unit => unit.NextDue <= At))
                    unit.Tick(MomentOf("clock", history, decisions));
                break;
            case SiteConfiguration setup:
                _setupPosition = Position;
                Rebuild(setup, sequences: null, history, decisions);
                break;
            case WorkerStarted started:
                _epoch = started.Epoch;
                if (started.Sequences is not null && Setup is not null)
                    Rebuild(Setup, started.Sequences, history, decisions);
                break;
        }
    }

    // A stream whose decisions retention has all removed goes on from its own count.
    private static UnitSnapshot Renumbered(UnitSnapshot saved, IReadOnlyDictionary<string, long> sequences) => saved with
    {
        Sequence = sequences.GetValueOrDefault(saved.Id, saved.Sequence),
        ChallengerSequence = sequences.GetValueOrDefault(DecisionStreams.OfChallenger(saved.Id), saved.ChallengerSequence),
        Priority = null,
        ChallengerPriority = null,
    };

    private static IEnumerable<string?> Contest(SiteConfiguration? setup, Unit unit) =>
        [setup?.Find(unit.Id, PolicyKind.Priority)?.File, setup?.Find(unit.Id, PolicyKind.Priority, challenger: true)?.File];

    private DecisionContext MomentOf(string cause, IEventHistory history, List<Decision> decisions) =>
        new(Site!, _epoch, At, cause, history, decisions);

    private void Receive(UnitEvent read, in DecisionContext moment)
    {
        FindUnit(read.Unit!)?.Apply(read, moment);
        if (read is Retraction retraction && moment.History.Subject(retraction) is { } subject)
            FindUnit(subject.Unit!)?.Reconsider(subject, moment);
    }

    // A plan in force stays, so that an edit elsewhere in the site file moves no nurse in mid-shift.
    private void Rebuild(SiteConfiguration setup, IReadOnlyDictionary<string, long>? sequences, IEventHistory history, List<Decision> decisions)
    {
        var (before, old) = (Site, Setup);
        var replan = new HashSet<string>();
        Build(setup, Save().Units, (unit, saved) =>
        {
            if (sequences is not null)
                saved = Renumbered(saved, sequences);
            if (!Contest(old, unit).SequenceEqual(Contest(setup, unit)))
                saved = saved with { Scorecard = null };
            if (saved.Priority?.Shadow == !Site!.ShadowOnly || saved.Shifts?.Plan?.Shadow == !Site.ShadowOnly)
                saved = saved with { Priority = null };
            else if (sequences is null && before?.FindUnit(unit.Id)?.StaffsLike(unit) == true)
                return saved;
            if (saved.Shifts is { Plan: not null } or { Coming.IsEmpty: false })
                replan.Add(unit.Id);
            return saved with { Shifts = null };
        });

        foreach (var (id, unit) in _units)
            unit.Resettle(MomentOf("setup", history, decisions), replan.Contains(id));
    }

    private void Build(SiteConfiguration setup, IEnumerable<UnitSnapshot> saved, Func<Unit, UnitSnapshot, UnitSnapshot> adjust)
    {
        (Setup, Site) = (setup, SiteReader.Read(setup.SiteFile, "the journal's site file"));
        _units.Clear();
        foreach (var unit in saved)
            _unlisted[unit.Id] = unit;
        foreach (var unit in Site.Units)
        {
            var state = _unlisted.GetValueOrDefault(unit.Id) ?? new UnitSnapshot(unit.Id, Sequence: 0, Stays: [], Capacity: []);
            _unlisted.Remove(unit.Id);
            _units[unit.Id] = new UnitEngine(unit, setup, adjust(unit, state), At);
        }
    }
}
