using System.Diagnostics.CodeAnalysis;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital;

/// <summary>
/// The engine with no host: events in, decisions out, on a clock that the caller moves. It decides as the hosted one does.
/// </summary>
/// <remarks>It is for one thread at a time, and keeps every event and decision in memory for as long as it lives.</remarks>
[SuppressMessage("Design", "CA1001", Justification = "A journal in memory has nothing to release.")]
public sealed class InMemoryEngine
{
    private readonly MemoryJournal _journal = new();
    private readonly List<Decision> _decisions = [];
    private readonly EventReader _reader;
    private readonly CustomRules _customRules;

    /// <summary>Null during a transaction, and after one that failed.</summary>
    private SiteEngine? _engine;

    /// <summary>Starts an empty site at a time.</summary>
    /// <exception cref="InvalidInputException">The site has a preemptive unit, which is a model for study.</exception>
    public InMemoryEngine(SiteDefinition site, Instant start)
        : this(site, new InMemoryEngineOptions { Start = start })
    {
    }

    /// <summary>Starts an empty site.</summary>
    /// <exception cref="InvalidInputException">The site has a preemptive unit, or names a policy that does not fit its model.</exception>
    public InMemoryEngine(SiteDefinition site, InMemoryEngineOptions options)
    {
        ArgumentNullException.ThrowIfNull(site);
        ArgumentNullException.ThrowIfNull(options);

        SiteSource.RequireFitForLiveUse(site.Site);
        _reader = new EventReader(site.Site);
        _customRules = site.Site.CustomRules;
        Now = options.Start;
        Decisions = _decisions.AsReadOnly();

        var configuration = ConfigurationLoader.For(site.Site, options.Trainer);
        Commit(transaction => transaction.Start(configuration));
    }

    /// <summary>What its clock shows. Only <see cref="AdvanceTo"/> moves it.</summary>
    public Instant Now { get; private set; }

    /// <summary>Every decision so far, oldest first, with the plan of any shift that began as it started. The list grows.</summary>
    public IReadOnlyList<Decision> Decisions { get; }

    private SiteEngine Engine => _engine ??= Recovery.Resume(_journal, _customRules);

    /// <summary>Takes in events at <see cref="Now"/>. They may be late or out of order; one from the future is rejected.</summary>
    public SubmitResult Submit(params IEnumerable<UnitEvent> events)
    {
        ArgumentNullException.ThrowIfNull(events);

        List<ParsedMessage> messages = [.. events.Select(unitEvent => EngineClient.Validate(unitEvent, _reader))];
        List<Receipt> receipts = [];
        var decisions = Commit(transaction => receipts.AddRange(messages.Select(transaction.Receive)));
        return new SubmitResult(receipts, decisions);
    }

    /// <summary>Moves the clock on, and stops on the way wherever time alone could change the advice.</summary>
    /// <returns>The decisions that this led to, such as a shift's plan, each dated when it was due.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The time is before <see cref="Now"/>.</exception>
    public IReadOnlyList<Decision> AdvanceTo(Instant time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, Now);
        ArgumentOutOfRangeException.ThrowIfEqual(time, Instant.MaxValue);

        List<Decision> decisions = [];
        while (Engine.NextDue <= time)
        {
            Now = Instant.Max(Now, Engine.NextDue);
            decisions.AddRange(Commit(transaction => transaction.TickIfDue()));
        }

        Now = time;
        return decisions;
    }

    /// <summary>A unit as it is now, with the advice in force; null if the site has no such unit.</summary>
    public UnitStatus? GetUnit(string unit) => Engine.FindUnit(unit) is { } found ? StatusReport.Of(Engine, found, Now) : null;

    /// <summary>The next shift's plan if the unit stayed as it is now; null if no shift with nurses is coming.</summary>
    public NurseAssignment? PreviewShift(string unit) =>
        Engine.FindUnit(unit) is { } found ? StatusReport.Preview(Engine, found, Now) : null;

    private List<Decision> Commit(Action<JournalTransaction> write)
    {
        // Until the commit, the engine is ahead of the journal, and so not to be kept.
        var engine = Engine;
        _engine = null;

        var transaction = new JournalTransaction(_journal, engine, Now);
        write(transaction);
        transaction.Commit();
        _engine = engine;

        List<Decision> decisions = [.. transaction.Batch.Decisions.Select(stored => stored.Deserialize())];
        _decisions.AddRange(decisions);
        return decisions;
    }
}
