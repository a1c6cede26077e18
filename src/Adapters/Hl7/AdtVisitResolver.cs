using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Decides what an ADT message other than a merge does to one visit: it places the patient, ends the stay, or cancels.</summary>
internal sealed class AdtVisitResolver(AdtHeader header, AdtVisit visit, VisitEventBuilder builder, FeedRules rules, IFeedContext context)
{
    private readonly AdtPlacement _placement = new(header, visit, builder);
    private readonly AdtDeparture _departure = new(header, visit, builder, rules, context);

    public void Resolve()
    {
        // These come first, because what the place means depends on where the patient is without the cancelled move.
        if (header.Trigger == AdtTrigger.CancelTransfer)
            new AdtCancellation(header, builder).CancelTransfer();
        else if (header.Trigger == AdtTrigger.CancelDischarge)
            new AdtCancellation(header, builder).CancelDischarge();

        var location = Locate();
        var unit = location?.Unit ?? builder.OpenStay()?.Unit;
        var acuity = rules.ClassOf(unit, visit.Acuity.Code, visit.Acuity.Wording, context);
        switch (header.Trigger)
        {
            case AdtTrigger.Discharge:
                Discharge(location, acuity);
                break;
            case AdtTrigger.CancelAdmit:
                new AdtCancellation(header, builder).CancelAdmission();
                break;
            case AdtTrigger.CancelTransfer or AdtTrigger.CancelDischarge:
                PlaceAfterCancellation(location, acuity);
                break;
            case AdtTrigger.Update:
                Update(location, acuity);
                break;
            case AdtTrigger.Admit or AdtTrigger.Register when location is null && builder.OpenStay() is null:
                context.CountUnmapped(IgnoredMessage.Category, $"ADT^{header.Trigger} at a visiting place");
                break;
            default:
                Place(location, acuity);
                break;
        }
    }

    /// <summary>With no unit given, the patient stays in theirs, or else PV1-2 names it. Null if the patient does not move.</summary>
    private PatientLocation? Locate()
    {
        var place = visit.Place;
        if (place.NamesUnit)
            return rules.Locate(place, context);
        if (builder.OpenStay() is not { } open || PatientClassNamesNewUnit())
            return rules.Locate(place with { Unit = visit.PatientClass }, context);

        return place.NamesRoomOrBed ? rules.Locate(place with { Unit = open.Unit }, context) : null;
    }

    private bool PatientClassNamesNewUnit()
    {
        if (header.Trigger is not (AdtTrigger.Admit or AdtTrigger.ChangeToInpatient or AdtTrigger.ChangeToOutpatient))
            return false;

        return rules.Map.Places.IsEmpty || rules.RuleFor(visit.PatientClass) is not null || rules.UnitNamed(visit.PatientClass) is not null;
    }

    private void Discharge(PatientLocation? location, string? acuity)
    {
        var triagedAt = Instant.Min(visit.Acuity.At ?? Instant.MaxValue, _departure.StatedTime);
        builder.Classify(acuity, triagedAt);
        _departure.Depart(location?.Unit, acuity);
    }

    private void Update(PatientLocation? location, string? acuity)
    {
        // Records are updated for days after a patient has gone.
        if (_departure.VisitIsOver())
            return;

        if (_departure.UpdateEndsStay())
            _departure.Depart(location?.Unit, acuity);
        else
            Place(location, acuity);
    }

    private void Place(PatientLocation? location, string? acuity)
    {
        if (location is not null)
            _placement.Place(location, acuity);

        Classify(acuity);
    }

    private void PlaceAfterCancellation(PatientLocation? location, string? acuity)
    {
        if (location is not null)
            _placement.PlaceAfterCancellation(location, acuity);

        Classify(acuity);
    }

    private void Classify(string? acuity) => builder.Classify(acuity, visit.Acuity.At ?? header.OccurredAt);
}
