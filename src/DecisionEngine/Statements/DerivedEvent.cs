using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>In the order in which the events of one instant apply.</summary>
internal enum DerivedEventKind
{
    Arrival,
    Triage,
    Needs,
    Admission,
    Request,
    ExpectedDischarge,
    Discharge,
    LeftUnseen,
}

/// <summary>What a visit's event says, without its id, so that two can be compared.</summary>
internal readonly record struct DerivedEvent(DerivedEventKind Kind, Instant At, string Unit, string Visit)
{
    public string? Class { get; init; }

    public string? Area { get; init; }

    public string? Bed { get; init; }

    public string? To { get; init; }

    public Instant? When { get; init; }

    public StatedNeeds? Needs { get; init; }

    public static DerivedEvent Of(VisitEvent source)
    {
        var shape = new DerivedEvent(DerivedEventKind.Discharge, source.At, source.Unit!, source.Visit)
        {
            Needs = (source as NeedsEvent)?.Stated(),
        };

        return source switch
        {
            Arrival arrival => shape with { Kind = DerivedEventKind.Arrival, Class = arrival.Class },
            Triage triage => shape with { Kind = DerivedEventKind.Triage, Class = triage.Class },
            NeedsChange => shape with { Kind = DerivedEventKind.Needs },
            Admission bed => shape with { Kind = DerivedEventKind.Admission, Class = bed.Class, Area = bed.Area, Bed = bed.Bed },
            BedRequest request => shape with
            {
                Kind = DerivedEventKind.Request,
                To = request.To,
                Class = request.Class,
                Area = request.Area,
                Bed = request.Bed,
            },
            ExpectedDischarge expected => shape with { Kind = DerivedEventKind.ExpectedDischarge, When = expected.When },
            LeftUnseen => shape with { Kind = DerivedEventKind.LeftUnseen },
            _ => shape,
        };
    }

    public VisitEvent ToEvent(string id)
    {
        var plain = WithoutNeeds(id);
        return plain is NeedsEvent withNeeds ? withNeeds.With(Needs) : plain;
    }

    private VisitEvent WithoutNeeds(string id) => Kind switch
    {
        DerivedEventKind.Arrival => new Arrival { Id = id, At = At, Unit = Unit, Visit = Visit, Class = Class },
        DerivedEventKind.Triage => new Triage { Id = id, At = At, Unit = Unit, Visit = Visit, Class = Class! },
        DerivedEventKind.Needs => new NeedsChange { Id = id, At = At, Unit = Unit, Visit = Visit },
        DerivedEventKind.Admission => new Admission { Id = id, At = At, Unit = Unit, Visit = Visit, Class = Class, Area = Area, Bed = Bed },
        DerivedEventKind.Request =>
            new BedRequest { Id = id, At = At, Unit = Unit, Visit = Visit, To = To, Class = Class, Area = Area, Bed = Bed },
        DerivedEventKind.ExpectedDischarge => new ExpectedDischarge { Id = id, At = At, Unit = Unit, Visit = Visit, When = When!.Value },
        DerivedEventKind.LeftUnseen => new LeftUnseen { Id = id, At = At, Unit = Unit, Visit = Visit },
        _ => new Discharge { Id = id, At = At, Unit = Unit, Visit = Visit },
    };
}
