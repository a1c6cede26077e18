using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>How a visit's events make its stays. Pure, and blind to the order of delivery.</summary>
internal static class StayRules
{
    /// <summary>The open stay after one more event about a visit, which is later than all before it.</summary>
    public static Stay? Evolve(Stay? stay, string visit, UnitEvent next)
    {
        if (next is Discharge or LeftUnseen)
            return null;
        if (next is CensusTaken census)
            return Confirm(stay, visit, census);

        var opened = stay ?? new Stay(visit, next.At, next.At) { ArrivalMissing = true };
        return next switch
        {
            Arrival arrival => opened with { LastAt = next.At, ArrivalMissing = false, Class = arrival.Class ?? opened.Class },
            Triage triage => opened with { LastAt = next.At, Class = triage.Class },
            Admission admission => Place(opened, next.At, admission.Area, admission.Bed) with { Class = admission.Class ?? opened.Class },
            _ => throw new ArgumentException("The event is not about a visit.", nameof(next)),
        };
    }

    /// <summary>Folds all of a visit's events in the order in which they happened.</summary>
    /// <param name="visit">The visit's id.</param>
    /// <param name="events">Its own events and the censuses that list it, in any order. They are sorted in place.</param>
    /// <param name="firstCensusBetween">
    /// The first census strictly between two times. It cannot list the visit, so it closes the stay.
    /// </param>
    /// <param name="ended">Receives the stays that are over.</param>
    /// <returns>The stay that is open at the end, if one is.</returns>
    public static Stay? Fold(
        string visit, List<UnitEvent> events, Func<Instant, Instant, Instant?> firstCensusBetween, List<EndedStay>? ended = null)
    {
        events.Sort(static (a, b) => a.At != b.At ? a.At.CompareTo(b.At)
            : Step(a) != Step(b) ? Step(a) - Step(b) : string.CompareOrdinal(a.Id, b.Id));
        Stay? stay = null;
        var departed = false;
        for (var i = 0; i < events.Count; i++)
        {
            if (stay is not null && stay.LastAt < events[i].At)
            {
                stay = Survives(stay, events[i].At);
                if (stay is not null)
                    EndEarlierStayFirst(events, i);
            }

            // A triage that is charted after the patient has gone does not bring them back.
            var next = events[i];
            if (departed && next is Triage)
                continue;
            departed = next is Discharge or LeftUnseen;
            if (departed && stay is not null)
                ended?.Add(new EndedStay(stay, next.At, next is LeftUnseen));
            stay = Evolve(stay, visit, next);
        }

        return stay is null ? null : Survives(stay, Instant.MaxValue);

        Stay? Survives(Stay open, Instant until)
        {
            if (firstCensusBetween(open.LastAt, until) is not { } omitted)
                return open;
            ended?.Add(new EndedStay(open, omitted, LeftUnseen: false));
            return null;
        }
    }

    private static int Step(UnitEvent next) => next switch
    {
        Arrival => 0,
        Triage => 1,
        Admission => 2,
        CensusTaken => 3,
        _ => 4,
    };

    // With a stay open from before, an arrival and a departure at one instant belong to different stays.
    private static void EndEarlierStayFirst(List<UnitEvent> events, int first)
    {
        if (events[first] is not Arrival)
            return;
        for (var i = first + 1; i < events.Count && events[i].At == events[first].At; i++)
        {
            if (events[i] is Discharge or LeftUnseen)
            {
                events.Insert(first, events[i]);
                events.RemoveAt(i + 1);
                return;
            }
        }
    }

    // A new place replaces the old one whole, except that naming the same area again keeps the bed.
    private static Stay Place(Stay stay, Instant at, string? area, string? bed)
    {
        var moved = bed is not null || (area is not null && area != stay.Area);
        return stay with
        {
            LastAt = at,
            ArrivalMissing = false,
            AdmittedAt = stay.AdmittedAt ?? at,
            Area = moved ? area ?? stay.Area : stay.Area,
            Bed = moved ? bed : stay.Bed,
        };
    }

    private static Stay Confirm(Stay? stay, string visit, CensusTaken census)
    {
        var (entry, inBed) = census.Listed[visit];
        var since = Instant.Min(entry.Since ?? census.At, census.At);
        var known = stay ?? new Stay(visit, since, census.At);
        known = inBed
            ? Place(known, Instant.Max(since, known.ArrivedAt), entry.Area, entry.Bed)
            : known with { ArrivedAt = entry.Since is null ? known.ArrivedAt : since, AdmittedAt = null, Area = null, Bed = null };
        return known with { LastAt = census.At, ArrivalMissing = false, Class = entry.Class ?? known.Class };
    }
}
