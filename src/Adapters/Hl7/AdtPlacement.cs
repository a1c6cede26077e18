using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Puts a patient where an ADT message says, and decides which of its times that happened at.</summary>
internal sealed class AdtPlacement(AdtHeader header, AdtVisit visit, VisitEventBuilder builder)
{
    private bool StartsVisit => AdtTrigger.StartsVisit(header.Trigger);

    private bool IsMove => AdtTrigger.IsMove(header.Trigger);

    private Instant RegisteredAt => header.Trigger == AdtTrigger.Register ? visit.ArrivedAt ?? header.OccurredAt : header.OccurredAt;

    public void Place(PatientLocation location, string? acuity)
    {
        if (builder.OpenStay() is { } open)
            PlaceDuringStay(open, location, acuity);
        else if (StartOfFirstStay(location) is { } start)
            StartFirstStay(start, location, acuity);
        else
            Move(location, header.OccurredAt, acuity);
    }

    /// <summary>The place in a cancellation is where the patient now is, which may not be where they were.</summary>
    public void PlaceAfterCancellation(PatientLocation location, string? acuity)
    {
        var wouldLoseBed = !location.InBed && builder.OpenStay() is { HasBed: true };
        var explicitly = header.Trigger == AdtTrigger.CancelDischarge && !wouldLoseBed;
        builder.Move(location, Instant.Max(header.RecordedAt, header.SentAt), acuity, explicitly);
    }

    private void PlaceDuringStay(UnitStay open, PatientLocation location, string? acuity)
    {
        var waitsInSameUnit = !location.InBed && location.Unit == open.Unit;
        if (!waitsInSameUnit)
            Move(location, header.OccurredAt, acuity);
        else if (StartsVisit && open.HasBed)
            RegisterPatientWhoHasBed(open.Unit);
        else
            Move(location, RegisteredAt, acuity);
    }

    /// <summary>
    /// An update came first, or the patient is admitted without moving. They keep the bed, but the message is recorded, since a
    /// cancellation may follow.
    /// </summary>
    private void RegisterPatientWhoHasBed(string unit) => builder.Arrive(unit, RegisteredAt, patientClass: null);

    /// <summary>PV1-44 is when the whole visit began, which is this stay's start only if it is the visit's first.</summary>
    private Instant? StartOfFirstStay(PatientLocation location)
    {
        var comesFromElsewhere = IsMove && location.InBed;
        if (comesFromElsewhere || visit.ArrivedAt is not { } visitStart)
            return null;

        var hadEarlierStay = builder.StandingEvents()
            .Exists(earlier => earlier.At >= visitStart && AdtEventId.TriggerOf(earlier) != AdtTrigger.Discharge);
        return hadEarlierStay ? null : visitStart;
    }

    private void StartFirstStay(Instant start, PatientLocation location, string? acuity)
    {
        if (StartsVisit || !location.InBed)
            builder.Move(location, start, acuity, explicitly: true);
        else
            StartFromUpdateInBed(start, location, acuity);
    }

    /// <summary>The first news of the patient is an update that has them in a bed. They are taken to have waited until then.</summary>
    private void StartFromUpdateInBed(Instant start, PatientLocation location, string? acuity)
    {
        Move(location, header.OccurredAt, acuity);
        if (start < header.OccurredAt && location.Unit is not null)
            builder.Arrive(location.Unit, start, patientClass: null);
    }

    private void Move(PatientLocation location, Instant at, string? acuity)
    {
        var namesDestination = location.InBed || visit.Place.NamesUnit;
        builder.Move(location, at, acuity, explicitly: StartsVisit || (IsMove && namesDestination));
    }
}
