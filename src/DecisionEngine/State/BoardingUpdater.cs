using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Keeps the stays of each visit that has a request equal to its <see cref="BoardingFold"/>, in all of a site's units.</summary>
/// <param name="units">Those that are running, each time that it is read.</param>
internal sealed class BoardingUpdater(IEnumerable<UnitStateUpdater> units)
{
    /// <summary>No visit with a request has an event later than this. While it is null, no visit is looked up at all.</summary>
    public Instant? LastEventAt { get; set; }

    /// <summary>Must be told of an event before any stay is brought up to date with it.</summary>
    public void Note(UnitEvent unitEvent)
    {
        if (unitEvent is BedRequest)
            NoteTime(unitEvent.At);
    }

    /// <returns>False if the visit has never had a request, so that each unit can fold it alone.</returns>
    public bool TryRefold(string visit, IEventHistory history)
    {
        if (LastEventAt is null || !BoardingFold.IsNeededFor(visit, history))
            return false;

        var fold = BoardingFold.Run(visit, [.. units.Select(unit => unit.ReaderOf(history))]);
        foreach (var unit in units)
            unit.Adopt(visit, fold);

        if (fold.LastEventAt is { } lastEventAt)
            NoteTime(lastEventAt);

        return true;
    }

    private void NoteTime(Instant at) => LastEventAt = Instant.Max(at, LastEventAt ?? at);
}
