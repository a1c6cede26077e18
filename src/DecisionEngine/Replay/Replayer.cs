using System.Runtime.InteropServices;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Packing;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>Runs history through the engine, with the clock at each event's time. Nothing is stored.</summary>
/// <param name="configuration">The site file and the policies.</param>
/// <param name="onDecision">Gets each decision.</param>
/// <param name="packed">Where the events that will be played are already kept, if they are.</param>
/// <param name="customRules">The site's.</param>
internal sealed class Replayer(
    SiteConfiguration configuration, Action<Decision> onDecision, PackedEvents? packed = null, CustomRules? customRules = null)
{
    private readonly PackedEventIndex _history = new(packed ?? new PackedEvents());
    private readonly List<Decision> _decisions = [];

    public SiteEngine Engine { get; } = new(customRules);

    /// <summary>Sorts events into the order in which they happened, which is that of a <see cref="PackedEventList"/>.</summary>
    public static void Sort(List<UnitEvent> events)
    {
        var keys = events.Select(SortKey.Of).ToArray();
        keys.AsSpan().Sort(CollectionsMarshal.AsSpan(events));
    }

    /// <summary>The stays of a history, with no decisions made.</summary>
    public static PastStays StaysOf(Site site, IEnumerable<UnitEvent> events) => new(site, PackedEventIndex.Of(events));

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
    public PastStays StaysIn(Site site) => new(site, _history);

    private void Apply(JournalPayload payload, Instant now)
    {
        _decisions.Clear();
        Engine.Apply(Engine.Next(payload, now), _history, _decisions);
        foreach (var decision in _decisions)
            onDecision(decision);
    }

    private readonly record struct SortKey(long Ticks, EventKind Kind, string Id) : IComparable<SortKey>
    {
        public static SortKey Of(UnitEvent unitEvent) => new(unitEvent.At.ToUnixTimeTicks(), EventShape.Of(unitEvent).Kind, unitEvent.Id);

        public int CompareTo(SortKey other)
        {
            if (Ticks != other.Ticks)
                return Ticks.CompareTo(other.Ticks);

            var byKind = Kind - other.Kind;
            return byKind != 0 ? byKind : string.CompareOrdinal(Id, other.Id);
        }
    }
}
