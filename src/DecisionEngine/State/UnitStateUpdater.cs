using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Keeps a floor equal to the fold of its unit's history, doing as little as each event allows.</summary>
/// <param name="floor">The floor to keep.</param>
/// <param name="lastCensusAt">No census of the unit is later than this.</param>
internal sealed class UnitStateUpdater(UnitState floor, Instant? lastCensusAt)
{
    private readonly string _unit = floor.Unit.Id;

    public Instant? LastCensusAt { get; private set; } = lastCensusAt;

    /// <summary>Takes in an event that the history already holds, and that stands.</summary>
    public void Apply(UnitEvent read, IEventHistory history)
    {
        switch (read)
        {
            case VisitEvent about:
                Advance(about.Visit, read, history);
                break;
            case CensusTaken census:
                LastCensusAt = Instant.Max(census.At, LastCensusAt ?? census.At);
                var omitted = floor.Patients.Select(patient => patient.Stay).Where(stay => !census.Listed.ContainsKey(stay.Visit));
                foreach (var stay in omitted.ToList())
                    floor.Set(stay.Visit, stay.LastAt < census.At ? null : Fold(stay.Visit, history));
                foreach (var visit in census.Listed.Keys)
                    Advance(visit, read, history);
                break;
            case CapacityChange change:
                floor.Beds.Apply(change);
                break;
        }
    }

    /// <summary>Works out again whatever an event bears on, after it was retracted or reinstated.</summary>
    public void Reconsider(UnitEvent read, IEventHistory history)
    {
        switch (read)
        {
            case VisitEvent about:
                floor.Set(about.Visit, Fold(about.Visit, history));
                break;
            case CensusTaken census:
                LastCensusAt = Instant.Max(census.At, LastCensusAt ?? census.At);

                // Whoever it listed or closed has an event since the census before it.
                var before = history.StandingCensuses(_unit, Instant.MinValue, census.At, latestFirst: true)
                    .FirstOrDefault(Instant.MinValue);
                foreach (var visit in history.Visits(_unit, before, census.At).ToList())
                    floor.Set(visit, Fold(visit, history));
                break;
            case CapacityChange:
                floor.Beds.Reset(history.Standing(new EventKey(EventKeyKind.Capacity, _unit)).Cast<CapacityChange>());
                break;
        }
    }

    /// <summary>A visit's open stay, from all of its events.</summary>
    public Stay? Fold(string visit, IEventHistory history, List<EndedStay>? ended = null) => StayRules.Fold(
        visit,
        history.Standing(new EventKey(EventKeyKind.Visit, _unit, visit)),
        (after, before) => after < LastCensusAt ? history.StandingCensuses(_unit, after, before).Cast<Instant?>().FirstOrDefault() : null,
        ended);

    // No census is later than an open stay's last event, for it would have listed the stay or closed it. So a later event just follows.
    private void Advance(string visit, UnitEvent read, IEventHistory history) =>
        floor.Set(
            visit, floor.Find(visit) is { } stay && stay.LastAt < read.At ? StayRules.Evolve(stay, visit, read) : Fold(visit, history));
}
