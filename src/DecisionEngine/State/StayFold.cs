using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Makes a visit's stays in one unit from all of its events. It is blind to the order in which they were delivered.</summary>
/// <remarks>A visit with a request has one of these for each unit, and a <see cref="BoardingFold"/> takes them through its steps.</remarks>
/// <param name="visit">The visit's id.</param>
/// <param name="firstCensusBetween">The first census strictly between two times. It cannot list the visit, so it closes the stay.</param>
internal sealed class StayFold(string visit, Func<Instant, Instant, Instant?> firstCensusBetween)
{
    private bool _departed;

    /// <summary>The stay that is open after the steps so far.</summary>
    public Stay? Open { get; private set; }

    /// <summary>If set, receives the stays that are over.</summary>
    public List<EndedStay>? Ended { get; init; }

    /// <summary>If set, receives each step of the fold.</summary>
    public List<StayChange>? Changes { get; init; }

    /// <summary>Folds a visit's own events and the censuses that list it, which it first sorts in place.</summary>
    /// <returns>The stay that is open at the end, if one is.</returns>
    public Stay? Run(List<UnitEvent> events)
    {
        EventOrder.Sort(events);
        for (var index = 0; index < events.Count; index++)
        {
            CloseIfACensusOmitsIt(before: events[index].At);
            PutDepartureBeforeArrival(events, index);
            Apply(events[index]);
        }

        CloseIfACensusOmitsIt(before: Instant.MaxValue);
        return Open;
    }

    /// <summary>With a stay open from before, an arrival and a departure at one instant belong to different stays.</summary>
    public void PutDepartureBeforeArrival(List<UnitEvent> events, int first)
    {
        if (events[first] is not Arrival arrival || !IsHereSinceBefore(arrival.At))
            return;

        for (var index = first + 1; index < events.Count && events[index].At == arrival.At; index++)
        {
            var later = events[index];
            if (later is Discharge or LeftUnseen && later.Unit == arrival.Unit)
            {
                events.RemoveAt(index);
                events.Insert(first, later);
                return;
            }
        }
    }

    /// <summary>What is charted after the patient has gone does not bring them back, and an expected discharge opens no stay.</summary>
    public bool Ignores(UnitEvent next) => next switch
    {
        Triage or NeedsChange or BedRequest => _departed,
        ExpectedDischarge => Open is null,
        _ => false,
    };

    public void Apply(UnitEvent next)
    {
        if (next is Discharge or LeftUnseen)
            Depart(next.At, leftUnseen: next is LeftUnseen);
        else if (!Ignores(next))
            Become(StayRules.Evolve(Open, visit, next), next.At);
    }

    public void Depart(Instant at, bool leftUnseen = false)
    {
        End(at, leftUnseen);
        _departed = true;
    }

    /// <summary>Ends the open stay with no word that the patient has gone, so that any news of them opens another.</summary>
    public void End(Instant at, bool leftUnseen = false)
    {
        if (Open is not null)
            Ended?.Add(new EndedStay(Open, at, leftUnseen));

        Become(null, at);
    }

    /// <summary>Takes up again a stay that had seemed to be over.</summary>
    public void Reopen(Stay ended)
    {
        Ended?.RemoveAll(each => ReferenceEquals(each.Stay, ended));
        Open = ended;
    }

    /// <summary>The time of the first census that closes the open stay. A ward's census is not expected to list a boarder.</summary>
    public Instant? CensusThatOmitsIt(Instant before) => IsHereSinceBefore(before) ? firstCensusBetween(Open!.LastAt, before) : null;

    public void Become(Stay? stay, Instant at)
    {
        Open = stay;
        _departed = false;
        Changes?.Add(new StayChange(at, stay));
    }

    private bool IsHereSinceBefore(Instant moment) => Open is { Incoming: not { IsOnlyRequested: true } } && Open.LastAt < moment;

    private void CloseIfACensusOmitsIt(Instant before)
    {
        if (CensusThatOmitsIt(before) is { } censusAt)
            End(censusAt);
    }
}
