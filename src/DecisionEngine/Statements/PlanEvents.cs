using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Writes what was planned during a visit's stays as requests and expected discharges.</summary>
internal sealed class PlanEvents(VisitCourse course, List<DerivedStay> stays)
{
    /// <param name="stay">One of the visit's.</param>
    public IEnumerable<DerivedEvent> Of(DerivedStay stay)
    {
        if (!course.HasPlans)
            return [];

        var from = EnteredUnitAt(stay);
        var until = stay.Until ?? Instant.MaxValue;
        var statements = course.Statements.Where(statement => statement.At >= from && statement.At < until);
        var plans = new PlanLog(stay.Unit, isEmergencyUnit: stay.Unit == course.EmergencyUnit, statements);
        return Requests(stay, plans.Requests()).Concat(ExpectedDischarges(stay, plans));
    }

    /// <summary>Going back to wait starts a new stay, and calls off no plan.</summary>
    private Instant EnteredUnitAt(DerivedStay stay)
    {
        var before = stays.Find(other => other.Unit == stay.Unit && other.Until == stay.From && other.From < stay.From);
        return before is null ? stay.From : EnteredUnitAt(before);
    }

    /// <summary>A patient keeps their class wherever they wait, so a new class makes a new request.</summary>
    private IEnumerable<DerivedEvent> Requests(DerivedStay stay, List<StatedMove> requests)
    {
        if (requests.Count == 0)
            yield break;

        var asked = requests.Select(request => Instant.Max(request.At, stay.From)).ToList();
        var triaged = course.Classes.TimesBetween(asked[0], stay.Until ?? Instant.MaxValue);
        DerivedEvent? last = null;
        foreach (var at in asked.Union(triaged).Order())
        {
            var place = requests.FindLast(request => request.At <= at)!.To;
            var next = Request(stay, at, place);
            if (next with { At = default } == last)
                continue;

            last = next with { At = default };
            yield return next;
        }
    }

    private DerivedEvent Request(DerivedStay stay, Instant at, StatedPlace place)
    {
        var request = new DerivedEvent(DerivedEventKind.Request, at, stay.Unit, course.Identity.Visit);
        if (place.Unit is null)
            return request;

        var toUnit = request with { To = place.Unit, Class = course.Classes.At(at) };
        return place.Bed is null ? toUnit : toUnit with { Area = place.Area, Bed = place.Bed };
    }

    private IEnumerable<DerivedEvent> ExpectedDischarges(DerivedStay stay, PlanLog plans)
    {
        if (plans.ExpectedDischarge is not { } statement)
            yield break;

        var at = Instant.Max(statement.At, stay.From);
        yield return new DerivedEvent(DerivedEventKind.ExpectedDischarge, at, stay.Unit, course.Identity.Visit)
        {
            When = statement.Plan!.DischargeAt,
        };
    }
}
