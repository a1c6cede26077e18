using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Writes one visit's stays as events. Each stay starts with the class and the needs that the patient then had.</summary>
internal sealed class StayEvents(string visit, ClassLog classes, NeedLog needs, PlanEvents plans)
{
    /// <param name="stay">One of the visit's.</param>
    /// <param name="isLast">A class that was charted after the last stay ended still belongs to it.</param>
    public List<DerivedEvent> Of(DerivedStay stay, bool isLast)
    {
        var events = new List<DerivedEvent>();
        var startsInBed = stay.Beds.Count > 0 && stay.Beds[0].At == stay.From;
        if (!startsInBed)
            events.Add(Event(DerivedEventKind.Arrival, stay.From, stay));

        foreach (var (at, place) in stay.Beds)
            events.Add(Event(DerivedEventKind.Admission, at, stay) with { Area = place.Area, Bed = place.Bed });

        events[0] = events[0] with { Class = classes.At(stay.From), Needs = needs.At(stay.From) };
        events.AddRange(Triages(stay, isLast));
        if (!needs.IsEmpty)
            events.AddRange(NeedsChanges(stay));

        events.AddRange(plans.Of(stay));
        if (stay.Until is { } until)
            events.Add(Event(stay.LeftUnseen ? DerivedEventKind.LeftUnseen : DerivedEventKind.Discharge, until, stay));

        return events;
    }

    /// <summary>Only what changed: the needs, the cohort, or both. Null if neither did.</summary>
    private static StatedNeeds? Difference(StatedNeeds? before, StatedNeeds? after)
    {
        var hasSameNeeds = (after?.Needs ?? []).SequenceEqual(before?.Needs ?? []);
        var needs = hasSameNeeds ? null : after?.Needs;
        var cohort = after?.Cohort == before?.Cohort ? null : after?.Cohort;
        return needs is null && cohort is null ? null : new StatedNeeds(needs, cohort);
    }

    private IEnumerable<DerivedEvent> Triages(DerivedStay stay, bool isLast)
    {
        var label = classes.At(stay.From);
        foreach (var at in classes.TimesBetween(stay.From, stay.Until ?? Instant.MaxValue))
        {
            var next = classes.At(at);
            if (next != label)
                yield return Event(DerivedEventKind.Triage, at, stay) with { Class = next };

            label = next;
        }

        var lastLabel = classes.At(Instant.MaxValue);
        if (isLast && stay.Until is { } until && lastLabel != label)
            yield return Event(DerivedEventKind.Triage, until, stay) with { Class = lastLabel };
    }

    private IEnumerable<DerivedEvent> NeedsChanges(DerivedStay stay)
    {
        var before = needs.At(stay.From);
        foreach (var at in needs.TimesBetween(stay.From, stay.Until ?? Instant.MaxValue))
        {
            var after = needs.At(at);
            var change = needs.IsReplacedAt(at) ? after : Difference(before, after);
            if (change is not null)
                yield return Event(DerivedEventKind.Needs, at, stay) with { Needs = change };

            before = after;
        }
    }

    private DerivedEvent Event(DerivedEventKind kind, Instant at, DerivedStay stay) => new(kind, at, stay.Unit, visit);
}
