using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>One visit across the site's units, and the events that bring it to where a message says it is.</summary>
/// <param name="context">What is known.</param>
/// <param name="visit">Its id.</param>
/// <param name="idOf">Gives an event its id, from a word for its kind.</param>
internal sealed class VisitEventBuilder(IFeedContext context, string visit, Func<string, string> idOf)
{
    /// <summary>The kind of a departure that is only a move, after which the visit goes on.</summary>
    public const string Exit = "exit";

    public string Visit => visit;

    /// <summary>All of its events, the retracted ones too.</summary>
    public IEnumerable<UnitEvent> Told =>
        context.UnitsOf(visit).SelectMany(unit => context.History.About(new EventKey(EventKeyKind.Visit, unit, visit)));

    /// <summary>The unit in which it now has a stay; the latest, if the feed has it in several.</summary>
    public (string Unit, Stay Stay)? Open
    {
        get
        {
            (string Unit, Stay Stay)? open = null;
            foreach (var unit in context.UnitsOf(visit))
                open = context.OpenStay(unit, visit) is { } stay && !(stay.LastAt < open?.Stay.LastAt) ? (unit, stay) : open;
            return open;
        }
    }

    /// <summary>Its events that are not retracted, in the order in which they happened.</summary>
    public List<VisitEvent> Standing =>
    [
        .. context.UnitsOf(visit).SelectMany(unit => context.History.Standing(new EventKey(EventKeyKind.Visit, unit, visit))).OfType<VisitEvent>()
            .OrderBy(read => read.At).ThenBy(read => read is Discharge or LeftUnseen).ThenBy(read => read.Id, StringComparer.Ordinal),
    ];

    public static VisitEvent Copy(VisitEvent read, string id, string visit, bool withClass = true) => read switch
    {
        Arrival came => new Arrival { Id = id, At = read.At, Unit = read.Unit, Visit = visit, Class = withClass ? came.Class : null },
        Triage sorted => new Triage { Id = id, At = read.At, Unit = read.Unit, Visit = visit, Class = sorted.Class },
        Admission bedded => new Admission
        {
            Id = id,
            At = read.At,
            Unit = read.Unit,
            Visit = visit,
            Class = withClass ? bedded.Class : null,
            Area = bedded.Area,
            Bed = bedded.Bed,
        },
        LeftUnseen => new LeftUnseen { Id = id, At = read.At, Unit = read.Unit, Visit = visit },
        _ => new Discharge { Id = id, At = read.At, Unit = read.Unit, Visit = visit },
    };

    /// <summary>Adds an event that was made without an id.</summary>
    public void Tell(VisitEvent read) => context.Add(Copy(read, idOf("told"), visit));

    public void Arrive(string unit, Instant at, string? patientClass) =>
        context.Add(new Arrival { Id = idOf("arrival"), At = at, Unit = unit, Visit = visit, Class = patientClass });

    /// <param name="to">The place.</param>
    /// <param name="at">When.</param>
    /// <param name="patientClass">For a stay that starts.</param>
    /// <param name="explicitly">
    /// The message is about this very move. It is recorded even if it changes nothing, and may send a patient back to wait.
    /// </param>
    public void Move(PatientLocation to, Instant at, string? patientClass, bool explicitly)
    {
        var stay = Open is var (unit, open) && unit == to.Unit && !(explicitly && !to.InBed && open.AdmittedAt is not null) ? open : null;
        at = After(at);
        if (stay is null && Open is var (from, _))
            context.Add(new Discharge { Id = idOf(Exit), At = at, Unit = from, Visit = visit });
        if (to.Unit is null)
            return;

        var changes = stay is null
            || (to.InBed && (stay.AdmittedAt is null || (to.Bed ?? stay.Bed) != stay.Bed || (to.Area ?? stay.Area) != stay.Area));
        if (to.InBed && (changes || explicitly))
            context.Add(new Admission
            {
                Id = idOf("admission"),
                At = at,
                Unit = to.Unit,
                Visit = visit,
                Class = stay is null ? patientClass : null,
                Area = to.Area,
                Bed = to.Bed,
            });
        else if (changes || explicitly)
            Arrive(to.Unit, at, stay is null ? patientClass : null);
    }

    public void Classify(string? patientClass, Instant at)
    {
        if (patientClass is not null && Open is var (unit, stay) && stay.Class != patientClass)
            context.Add(new Triage
            {
                Id = idOf("triage"),
                At = After(Instant.Max(at, stay.ArrivedAt)),
                Unit = unit,
                Visit = visit,
                Class = patientClass,
            });
    }

    /// <summary>
    /// Ends the open stay; with none, records the departure from <paramref name="otherwise"/>, in case its start is still to come.
    /// </summary>
    public void Close(Instant at, bool leftUnseen, string? otherwise = null)
    {
        if ((Open?.Unit ?? otherwise) is not { } unit)
            return;
        at = After(at);
        context.Add(leftUnseen
            ? new LeftUnseen { Id = idOf("departure"), At = at, Unit = unit, Visit = visit }
            : new Discharge { Id = idOf("departure"), At = at, Unit = unit, Visit = visit });
    }

    public void Retract(IEnumerable<UnitEvent> events, Instant at)
    {
        foreach (var (index, target) in events.ToList().Index())
            context.Add(new Retraction { Id = idOf($"cancel-{index}"), At = at, Unit = target.Unit, Target = target.Id });
    }

    // Feeds give whole minutes, and two moves within one must keep the order in which they came.
    private Instant After(Instant at) => Open?.Stay is { } stay && stay.LastAt - at is { TotalSeconds: >= 0 and < 1 }
        && (stay.LastAt > stay.ArrivedAt || stay.AdmittedAt is not null)
        ? stay.LastAt + Duration.FromMilliseconds(1)
        : at;
}
