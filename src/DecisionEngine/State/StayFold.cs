using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Makes a visit's stays from all of its events. It is blind to the order in which they were delivered.</summary>
/// <param name="visit">The visit's id.</param>
/// <param name="firstCensusBetween">The first census strictly between two times. It cannot list the visit, so it closes the stay.</param>
internal sealed class StayFold(string visit, Func<Instant, Instant, Instant?> firstCensusBetween)
{
    private Stay? _open;
    private bool _departed;

    /// <summary>If set, receives the stays that are over.</summary>
    public List<EndedStay>? Ended { get; init; }

    /// <summary>If set, receives each step of the fold.</summary>
    public List<StayChange>? Changes { get; init; }

    /// <summary>Folds a visit's own events and the censuses that list it, which it first sorts in place.</summary>
    /// <returns>The stay that is open at the end, if one is.</returns>
    public Stay? Run(List<UnitEvent> events)
    {
        events.Sort(CompareInTime);
        for (var index = 0; index < events.Count; index++)
        {
            var at = events[index].At;
            if (_open is not null && _open.LastAt < at)
            {
                CloseIfACensusOmitsIt(before: at);
                if (_open is not null)
                    PutDepartureBeforeArrival(events, index);
            }

            Apply(events[index]);
        }

        CloseIfACensusOmitsIt(before: Instant.MaxValue);
        return _open;
    }

    private static int CompareInTime(UnitEvent left, UnitEvent right)
    {
        if (left.At != right.At)
            return left.At.CompareTo(right.At);

        var byKind = OrderWithinInstant(left) - OrderWithinInstant(right);
        return byKind != 0 ? byKind : string.CompareOrdinal(left.Id, right.Id);
    }

    private static int OrderWithinInstant(UnitEvent unitEvent) => unitEvent switch
    {
        Arrival => 0,
        Triage => 1,
        Admission => 2,
        CensusTaken => 3,
        _ => 4,
    };

    /// <summary>With a stay open from before, an arrival and a departure at one instant belong to different stays.</summary>
    private static void PutDepartureBeforeArrival(List<UnitEvent> events, int first)
    {
        if (events[first] is not Arrival arrival)
            return;

        for (var index = first + 1; index < events.Count && events[index].At == arrival.At; index++)
        {
            var later = events[index];
            if (later is Discharge or LeftUnseen)
            {
                events.RemoveAt(index);
                events.Insert(first, later);
                return;
            }
        }
    }

    private void Apply(UnitEvent next)
    {
        // A triage that is charted after the patient has gone does not bring them back.
        if (_departed && next is Triage)
            return;

        _departed = next is Discharge or LeftUnseen;
        if (_departed && _open is not null)
            Ended?.Add(new EndedStay(_open, next.At, next is LeftUnseen, (next as Discharge)?.BoardedSince));

        Become(StayRules.Evolve(_open, visit, next), next.At);
    }

    private void CloseIfACensusOmitsIt(Instant before)
    {
        if (_open is null || firstCensusBetween(_open.LastAt, before) is not { } censusAt)
            return;

        Ended?.Add(new EndedStay(_open, censusAt, LeftUnseen: false));
        Become(null, censusAt);
    }

    private void Become(Stay? stay, Instant at)
    {
        _open = stay;
        Changes?.Add(new StayChange(at, stay));
    }
}
