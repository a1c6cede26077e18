using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Reads one unit's stays out of an event history, as if its retracted events had never happened.</summary>
/// <param name="history">The site's events.</param>
/// <param name="unit">The site file's.</param>
/// <param name="lastCensusAt">No census of the unit is later than this, which spares most visits a look at the censuses.</param>
internal sealed class StayReader(IEventHistory history, Unit unit, Instant? lastCensusAt)
{
    public Unit Unit => unit;

    /// <summary>For a visit with no request, whose stays here follow from this unit's events alone.</summary>
    /// <returns>The visit's open stay, if it has one.</returns>
    public Stay? Fold(string visit, List<EndedStay>? ended = null, List<StayChange>? changes = null) =>
        StartFold(visit, ended, changes).Run(EventsOf(visit));

    public StayFold StartFold(string visit, List<EndedStay>? ended, List<StayChange>? changes) =>
        new(visit, FirstCensusBetween) { Ended = ended, Changes = changes };

    /// <summary>The visit's own events in the unit, and the censuses that list it.</summary>
    public List<UnitEvent> EventsOf(string visit) => history.Standing(new EventKey(EventKeyKind.Visit, unit.Id, visit));

    private Instant? FirstCensusBetween(Instant after, Instant before) =>
        lastCensusAt is { } last && after < last ? history.FirstStandingCensus(unit.Id, after, before) : null;
}
