using System.Runtime.InteropServices;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>Runs history through the engine, with the clock at each event's time. Nothing is stored.</summary>
internal sealed class Replayer(SiteConfiguration setup, Action<Decision> decided)
{
    private readonly EventIndex _history = new();
    private readonly List<Decision> _made = [];

    public SiteEngine Engine { get; } = new();

    /// <summary>
    /// Sorts events into the order in which they happened. At one instant beds are freed before they are taken,
    /// and a roster comes last, so that its plan sees everybody.
    /// </summary>
    public static void Sort(List<UnitEvent> events)
    {
        var keys = events.Select(read => new SortKey(read.At.ToUnixTimeTicks(), Step(read), read.Id)).ToArray();
        keys.AsSpan().Sort(CollectionsMarshal.AsSpan(events));

        static int Step(UnitEvent read) => read switch
        {
            Discharge or LeftUnseen => 0,
            CapacityChange => 1,
            Arrival => 2,
            Triage => 3,
            Admission => 4,
            ShiftChange => 6,
            _ => 5,
        };
    }

    /// <summary>Applies the next event, after the ticks that fall before it. Events must come sorted, and with distinct ids.</summary>
    public void Play(UnitEvent read)
    {
        if (Engine.Position == 0)
        {
            Apply(new WorkerStarted("replay"), read.At);
            Apply(setup, read.At);
        }

        AdvanceTo(read.At - Duration.Epsilon);
        _history.Add(read);
        Apply(new EventReceived(read), read.At);
    }

    /// <summary>Lets the clock run up to and including a moment.</summary>
    public void AdvanceTo(Instant moment)
    {
        while (Engine.NextDue is var due && due <= moment)
            Apply(new ClockTick(), due);
    }

    /// <summary>Every stay so far, as the whole history has it.</summary>
    public IEnumerable<PastStay> Stays() => Engine.Site is { } site ? Stays(site, _history) : [];

    /// <summary>The stays of a history, with no decisions made.</summary>
    public static IEnumerable<PastStay> StaysOf(Site site, IEnumerable<UnitEvent> events)
    {
        var history = new EventIndex();
        foreach (var read in events)
            history.Add(read);
        return Stays(site, history);
    }

    private static IEnumerable<PastStay> Stays(Site site, EventIndex history)
    {
        var ended = new List<EndedStay>();
        var feeds = site.Units.ToDictionary(unit => unit.Id, unit => (Unit: unit, Feed: new UnitStateUpdater(
            new UnitState(unit), history.About(new EventKey(EventKeyKind.Census, unit.Id)).Max(census => (Instant?)census.At))));
        foreach (var topic in history.Topics.Where(topic => topic.Kind == EventKeyKind.Visit && feeds.ContainsKey(topic.Unit)))
        {
            var (unit, feed) = feeds[topic.Unit];
            ended.Clear();
            var open = feed.Fold(topic.Key, history, ended);
            foreach (var (stay, at, left) in ended)
                yield return new PastStay(unit, new Patient(stay, unit), at, left);
            if (open is not null)
                yield return new PastStay(unit, new Patient(open, unit), EndedAt: null, LeftUnseen: false);
        }
    }

    private void Apply(JournalPayload what, Instant now)
    {
        _made.Clear();
        Engine.Apply(Engine.Next(what, now), _history, _made);
        foreach (var decision in _made)
            decided(decision);
    }

    private readonly record struct SortKey(long Ticks, int Step, string Id) : IComparable<SortKey>
    {
        public int CompareTo(SortKey other) =>
            Ticks != other.Ticks ? Ticks.CompareTo(other.Ticks)
                : Step != other.Step ? Step - other.Step : string.CompareOrdinal(Id, other.Id);
    }
}
