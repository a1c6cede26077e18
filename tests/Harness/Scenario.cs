using Hospital.Adapters.Formats;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Tests.Harness;

/// <summary>
/// The live write path on a clock that the test moves: given a site, when events are delivered, then a state and decisions.
/// </summary>
internal sealed class Scenario
{
    private SteadyClock _steadyClock = null!;

    /// <summary>How far the clock has been set from the time that has really passed.</summary>
    private Duration _clockError;

    public Scenario(Site site, Instant now, IJournal? journal = null)
    {
        (Journal, Now) = (journal ?? new MemoryJournal(), now);
        Restart(site);
    }

    public IJournal Journal { get; }

    public SiteEngine Engine { get; private set; } = null!;

    public Instant Now { get; private set; }

    public List<Receipt> Receipts { get; } = [];

    /// <summary>What the worker would tell of the clock.</summary>
    public List<string> ClockNews { get; } = [];

    public UnitStatus Unit => Status("ed");

    public IReadOnlyList<Decision> Decisions => [.. Journal.DecisionsAfter(0, int.MaxValue).Select(stored => stored.Deserialize())];

    public IReadOnlyList<NurseAssignment> Plans => [.. Decisions.OfType<NurseAssignment>()];

    public IReadOnlyList<QueuedPatient> Queue => Unit.Priority!.Queue;

    /// <summary>The queue in short: "a>acute b" is a to admit to acute, and then b to wait.</summary>
    public string Advice => string.Join(' ', Queue.Select(patient => patient.Admit ? $"{patient.Visit}>{patient.Area}" : patient.Visit));

    /// <summary>"waiting | in bed".</summary>
    public string Census =>
        $"{string.Join(' ', Unit.Waiting.Select(p => p.Visit))} | {string.Join(' ', Unit.InBed.Select(p => p.Visit))}".Trim();

    public static Scenario Given(string unit = Make.ThreeClasses, string now = "00:00", string site = "") =>
        new(Make.SiteOf(unit, site), Make.At(now));

    public UnitStatus Status(string unit) => StatusReport.Of(Engine, Engine.FindUnit(unit)!, Now);

    /// <summary>Delivers events one by one in this order, each no sooner than it happened.</summary>
    public Scenario When(params IEnumerable<UnitEvent> events)
    {
        foreach (var next in events)
            WaitUntil(Instant.Max(Now, next.At)).Deliver(next);
        return this;
    }

    /// <summary>Delivers events in one transaction, without moving the clock.</summary>
    public Scenario Deliver(params IEnumerable<UnitEvent> events) =>
        Write(writer => Receipts.AddRange(events.Select(next => writer.Receive(next))));

    /// <summary>Delivers a message's body, of any kind.</summary>
    public Scenario Receive(byte[] body) =>
        Write(writer => Receipts.AddRange(MessageParser.Read(body, Engine.Site!).Messages.Select(writer.Receive)));

    public Scenario Record(ForecastMade forecast) => Write(writer => writer.Record(forecast));

    /// <summary>Moves the clock with no tick on the way, as when the worker is down.</summary>
    public Scenario SetClock(string time)
    {
        Now = Make.At(time);
        return this;
    }

    /// <summary>Sets the clock of a running worker, with no time passing.</summary>
    public Scenario JumpClock(string time)
    {
        _clockError += Make.At(time) - Now;
        Now = Make.At(time);
        return Write(writer => writer.TickIfDue());
    }

    public Scenario WaitUntil(string time) => WaitUntil(Make.At(time));

    public Scenario WaitUntil(Instant time)
    {
        while (Engine.NextDue <= time)
        {
            Now = Instant.Max(Now, Engine.NextDue);
            Write(writer => writer.TickIfDue());
        }

        Now = time;
        return this;
    }

    public Scenario Restart(Site site) => Restart(ConfigurationLoader.For(site, new PolicyTrainer()), site.CustomRules);

    public Scenario Restart(SiteConfiguration setup, CustomRules? customRules = null)
    {
        Engine = Recovery.Resume(Journal, customRules);
        _steadyClock = new SteadyClock(() => Now - _clockError - NodaConstants.UnixEpoch);
        return Write(writer => writer.Start(setup));
    }

    private Scenario Write(Action<JournalTransaction> write)
    {
        var writer = new JournalTransaction(Journal, Engine, Now) { SteadyClock = _steadyClock };
        write(writer);
        writer.Commit();
        if (writer.ClockNews is { } news)
            ClockNews.Add(news);
        return this;
    }
}
