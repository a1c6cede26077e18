using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>One visit across the site's units, and the events that bring it to where a message says it is.</summary>
/// <remarks>Each event takes effect as it is added, so what was looked up before it may be out of date.</remarks>
/// <param name="context">What is known.</param>
/// <param name="visit">Its id.</param>
/// <param name="newId">Gives an event its id, from a word for its kind.</param>
internal sealed class VisitEventBuilder(IFeedContext context, string visit, Func<string, string> newId)
{
    /// <summary>The kind of a departure that is only a move, after which the visit goes on.</summary>
    public const string ExitKind = "exit";

    public string Visit => visit;

    /// <summary>The kind of one of a message's retractions, counted from 0.</summary>
    public static string RetractionKind(int index) => $"cancel-{index}";

    /// <summary>All of the visit's events, the retracted ones too.</summary>
    public IEnumerable<UnitEvent> AllEvents() => context.UnitsOf(visit).SelectMany(unit => context.History.About(KeyIn(unit)));

    /// <summary>The visit's events that are not retracted, in the order in which they happened.</summary>
    public List<VisitEvent> StandingEvents()
    {
        var events = context.UnitsOf(visit).SelectMany(unit => context.History.Standing(KeyIn(unit))).OfType<VisitEvent>();
        var inOrder = events
            .OrderBy(visitEvent => visitEvent.At)
            .ThenBy(visitEvent => visitEvent.IsDeparture())
            .ThenBy(visitEvent => visitEvent.Id, StringComparer.Ordinal);
        return [.. inOrder];
    }

    /// <summary>The visit's open stay; the latest, if the feed has it in several units.</summary>
    public UnitStay? OpenStay()
    {
        UnitStay? latest = null;
        foreach (var unit in context.UnitsOf(visit))
        {
            if (context.OpenStay(unit, visit) is not { } stay)
                continue;
            if (latest is null || stay.LastAt >= latest.Value.Stay.LastAt)
                latest = new UnitStay(unit, stay);
        }

        return latest;
    }

    /// <summary>Adds an event that was made without an id.</summary>
    public void Add(VisitEvent visitEvent) => context.Add(visitEvent.CopyAs(newId("event"), visit));

    public void Arrive(string unit, Instant at, string? patientClass) =>
        context.Add(new Arrival { Id = newId("arrival"), At = at, Unit = unit, Visit = visit, Class = patientClass });

    /// <param name="to">The place.</param>
    /// <param name="at">When.</param>
    /// <param name="patientClass">For a stay that starts.</param>
    /// <param name="explicitly">
    /// The message is about this very move. It is recorded even if it changes nothing, and may send a patient back to wait.
    /// </param>
    public void Move(PatientLocation to, Instant at, string? patientClass, bool explicitly)
    {
        if (OpenStay() is not { } open)
        {
            Enter(to, at, patientClass);
            return;
        }

        var movedAt = AfterLastMove(open, at);
        var goesBackToWait = explicitly && open.HasBed && !to.InBed;
        if (open.Unit != to.Unit || goesBackToWait)
        {
            context.Add(new Discharge { Id = newId(ExitKind), At = movedAt, Unit = open.Unit, Visit = visit });
            Enter(to, movedAt, patientClass);
        }
        else if (explicitly || TakesAnotherBed(open.Stay, to))
        {
            Enter(to, movedAt, patientClass: null);
        }
    }

    /// <summary>Adds a triage, if the visit has an open stay and the class is new to it.</summary>
    public void Classify(string? patientClass, Instant at)
    {
        if (patientClass is null || OpenStay() is not { } open || open.Stay.Class == patientClass)
            return;

        var triagedAt = AfterLastMove(open, Instant.Max(at, open.Stay.ArrivedAt));
        context.Add(new Triage { Id = newId("triage"), At = triagedAt, Unit = open.Unit, Visit = visit, Class = patientClass });
    }

    /// <summary>
    /// Ends the open stay; with none, records a departure from <paramref name="fallbackUnit"/>, in case the start is still to come.
    /// </summary>
    public void Depart(Instant at, bool leftUnseen, string? fallbackUnit)
    {
        var open = OpenStay();
        var unit = open?.Unit ?? fallbackUnit;
        if (unit is null)
            return;

        var id = newId("departure");
        var departedAt = open is null ? at : AfterLastMove(open.Value, at);
        if (leftUnseen)
            context.Add(new LeftUnseen { Id = id, At = departedAt, Unit = unit, Visit = visit });
        else
            context.Add(new Discharge { Id = id, At = departedAt, Unit = unit, Visit = visit });
    }

    public void Retract(IReadOnlyList<UnitEvent> targets, Instant at)
    {
        foreach (var (index, target) in targets.Index())
            context.Add(new Retraction { Id = newId(RetractionKind(index)), At = at, Unit = target.Unit, Target = target.Id });
    }

    private static bool TakesAnotherBed(Stay stay, PatientLocation to)
    {
        var changesBed = to.Bed is not null && to.Bed != stay.Bed;
        var changesArea = to.Area is not null && to.Area != stay.Area;
        return to.InBed && (stay.AdmittedAt is null || changesBed || changesArea);
    }

    // Feeds give whole minutes, and two moves within one must keep the order in which they came.
    private static Instant AfterLastMove(UnitStay open, Instant at)
    {
        var stay = open.Stay;
        var hasMoved = stay.LastAt > stay.ArrivedAt || open.HasBed;
        var tiesWithLastMove = (stay.LastAt - at).TotalSeconds is >= 0 and < 1;
        return hasMoved && tiesWithLastMove ? stay.LastAt + Duration.FromMilliseconds(1) : at;
    }

    /// <summary>Adds the admission or the arrival that puts the patient in a place. Outside the site's units there is none.</summary>
    private void Enter(PatientLocation location, Instant at, string? patientClass)
    {
        if (location.Unit is null)
            return;

        if (!location.InBed)
        {
            Arrive(location.Unit, at, patientClass);
            return;
        }

        context.Add(new Admission
        {
            Id = newId("admission"),
            At = at,
            Unit = location.Unit,
            Visit = visit,
            Class = patientClass,
            Area = location.Area,
            Bed = location.Bed,
        });
    }

    private EventKey KeyIn(string unit) => new(EventKeyKind.Visit, unit, visit);
}
