using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Reads one unit's stays out of an event history, as if its retracted events had never happened.</summary>
/// <param name="history">The site's events.</param>
/// <param name="unit">The unit's id.</param>
/// <param name="lastCensusAt">No census of the unit is later than this, which spares most visits a look at the censuses.</param>
internal sealed class StayReader(IEventHistory history, string unit, Instant? lastCensusAt)
{
    /// <returns>The visit's open stay, if it has one.</returns>
    public Stay? Fold(string visit, List<EndedStay>? ended = null, List<StayChange>? changes = null)
    {
        var events = history.Standing(new EventKey(EventKeyKind.Visit, unit, visit));
        return new StayFold(visit, FirstCensusBetween) { Ended = ended, Changes = changes }.Run(events);
    }

    private Instant? FirstCensusBetween(Instant after, Instant before) =>
        lastCensusAt is { } last && after < last ? history.FirstStandingCensus(unit, after, before) : null;
}
