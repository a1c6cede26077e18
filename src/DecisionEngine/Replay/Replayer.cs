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
internal sealed class Replayer(SiteConfiguration configuration, Action<Decision> onDecision)
{
    private readonly EventIndex _history = new();
    private readonly List<Decision> _decisions = [];

    public SiteEngine Engine { get; } = new();

    /// <summary>
    /// Sorts events into the order in which they happened. At one instant beds are freed before they are taken,
    /// and a roster comes last, so that its plan sees everybody.
    /// </summary>
    public static void Sort(List<UnitEvent> events)
    {
        var keys = events.Select(SortKey.Of).ToArray();
        keys.AsSpan().Sort(CollectionsMarshal.AsSpan(events));
    }

    /// <summary>The stays of a history, with no decisions made.</summary>
    public static IEnumerable<PastStay> StaysOf(Site site, IEnumerable<UnitEvent> events)
    {
        var history = new EventIndex();
        foreach (var unitEvent in events)
            history.Add(unitEvent);

        return StaysIn(site, history);
    }

    /// <summary>Applies the next event, after the ticks up to its time. Events must come sorted, and with distinct ids.</summary>
    public void Play(UnitEvent unitEvent)
    {
        if (Engine.Position == 0)
        {
            Apply(new WorkerStarted("replay"), unitEvent.At);
            Apply(configuration, unitEvent.At);
        }

        AdvanceTo(unitEvent.At);
        _history.Add(unitEvent);
        Apply(new EventReceived(unitEvent), unitEvent.At);
    }

    /// <summary>Lets the clock run up to and including a moment.</summary>
    public void AdvanceTo(Instant moment)
    {
        while (Engine.NextDue <= moment)
            Apply(new ClockTick(), Engine.NextDue);
    }

    /// <summary>Every stay so far, as the whole history has it.</summary>
    public IEnumerable<PastStay> Stays() => Engine.Site is { } site ? StaysIn(site, _history) : [];

    private static IEnumerable<PastStay> StaysIn(Site site, EventIndex history)
    {
        var readers = site.Units.ToDictionary(unit => unit.Id, unit => ReaderFor(unit, history));
        var ended = new List<EndedStay>();
        var changes = new List<StayChange>();
        foreach (var key in history.Keys)
        {
            if (key.Kind != EventKeyKind.Visit || site.FindUnit(key.Unit) is not { } unit)
                continue;

            ended.Clear();
            changes.Clear();
            var open = readers[unit.Id].Fold(key.Key, ended, changes);
            foreach (var (stay, endedAt, leftUnseen, boardedSince) in ended)
            {
                var past = new PastStay(unit, new Patient(stay, unit), endedAt, leftUnseen);
                yield return past with { TriagedAt = FirstClassed(stay, changes), BoardedSince = boardedSince };
            }

            if (open is not null)
            {
                var past = new PastStay(unit, new Patient(open, unit), EndedAt: null, LeftUnseen: false);
                yield return past with { TriagedAt = FirstClassed(open, changes) };
            }
        }
    }

    /// <summary>When one of a visit's stays first had a class. One that came only with a bed, or later, says nothing of triage.</summary>
    private static Instant? FirstClassed(Stay stay, List<StayChange> changes)
    {
        foreach (var change in changes)
        {
            if (change.Stay is { Class: not null } then && then.ArrivedAt == stay.ArrivedAt)
                return then.AdmittedAt is null ? change.At : null;
        }

        return null;
    }

    private static StayReader ReaderFor(Unit unit, EventIndex history)
    {
        var censuses = history.About(new EventKey(EventKeyKind.Census, unit.Id));
        return new StayReader(history, unit.Id, lastCensusAt: censuses.MaxBy(census => census.At)?.At);
    }

    private void Apply(JournalPayload payload, Instant now)
    {
        _decisions.Clear();
        Engine.Apply(Engine.Next(payload, now), _history, _decisions);
        foreach (var decision in _decisions)
            onDecision(decision);
    }

    private readonly record struct SortKey(long Ticks, int OrderWithinInstant, string Id) : IComparable<SortKey>
    {
        public static SortKey Of(UnitEvent unitEvent) => new(unitEvent.At.ToUnixTimeTicks(), OrderOf(unitEvent), unitEvent.Id);

        public int CompareTo(SortKey other)
        {
            if (Ticks != other.Ticks)
                return Ticks.CompareTo(other.Ticks);

            var byKind = OrderWithinInstant - other.OrderWithinInstant;
            return byKind != 0 ? byKind : string.CompareOrdinal(Id, other.Id);
        }

        private static int OrderOf(UnitEvent unitEvent) => unitEvent switch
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
}
