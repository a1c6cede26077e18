using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>
/// The events stored so far, retracted ones too, in no particular order. Only open stays are held in memory;
/// a late or retracted event is put right from here.
/// </summary>
internal interface IEventHistory
{
    UnitEvent? Find(string id);

    IReadOnlyList<UnitEvent> About(EventKey key);

    /// <summary>A unit's censuses strictly between two times.</summary>
    IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before);

    /// <summary>The visits with an event from one time to another, both included.</summary>
    IEnumerable<string> Visits(string unit, Instant from, Instant to);
}
