using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Reads what the segments about one patient state.</summary>
internal sealed class AdtVisitReader(PatientSegments segments, MessageContext message)
{
    private static readonly Duration MaxZoneError = Duration.FromHours(14);
    private static readonly Duration LongestEmergencyVisit = Duration.FromDays(14);
    private static readonly VisitIdentifiers NotYetHidden = new(Number: null, Account: null, Patients: []);

    private readonly Hl7Segment _visit = segments["PV1"];
    private readonly string _setting = message.Name(segments["PV1"][2], "PV1-2");

    /// <summary>Null if they are about no visit.</summary>
    public AdtVisit? Read(string id, StatementKind kindOfMessage)
    {
        var identifierReader = new IdentifierReader(segments, message);
        var former = identifierReader.Former(kindOfMessage);
        var identifiers = identifierReader.Current(former);
        if (WhyNoVisit(kindOfMessage, identifiers, former) is { } why)
        {
            message.Notes.Unmapped(IgnoredMessage.Category, why);
            return null;
        }

        if (identifiers.IsEmpty)
            throw new InvalidInputException("PV1-19, PID-18 and PID-3 are all empty, so there is no telling whose visit this is.");
        if (!_visit.Exists && kindOfMessage is StatementKind.Registration or StatementKind.Admission or StatementKind.Transfer)
            throw new InvalidInputException("there is no PV1 segment.");

        var statement = new VisitStatement
        {
            Id = id,
            Kind = IsOnlyExpected(kindOfMessage) ? StatementKind.PreAdmission : kindOfMessage,
            Identifiers = NotYetHidden,
            SentAt = message.Times.SentAt,
            At = message.Times.OccurredAt,
            Setting = _setting.Length > 0 ? _setting[..1].ToUpperInvariant() : null,
        };

        if (statement.Kind is not (StatementKind.Merge or StatementKind.PreAdmission or StatementKind.Result))
            statement = WithOutcome(WithTimes(WithPlace(statement)));
        if (kindOfMessage == StatementKind.PreAdmission)
            statement = WithPlan(statement, assigned: null);
        if (statement.Kind != StatementKind.Merge)
            statement = WithNeeds(WithClass(statement));

        return new AdtVisit(statement with { TimesAreLocal = message.Times.AreLocal }, identifiers, former);
    }

    private static bool MayPlacePatient(StatementKind kind) =>
        kind is StatementKind.Registration or StatementKind.Admission or StatementKind.Transfer or StatementKind.Update
            or StatementKind.Pending;

    private string? WhyNoVisit(StatementKind kind, PlainIdentifiers identifiers, PlainIdentifiers? former)
    {
        if (kind == StatementKind.Merge && former is null)
            return $"{message.Trigger} with nothing in MRG";
        if (kind is StatementKind.PreAdmission or StatementKind.Pending or StatementKind.Result && identifiers.IsEmpty)
            return $"{message.Trigger} with no identifier";

        return MayPlacePatient(kind) && _setting is "N" or "n" ? "not a visit (PV1-2 is N)" : null;
    }

    /// <summary>Nobody is booked for an emergency, so there an arrival that is yet to come is only a wrong time.</summary>
    private bool IsOnlyExpected(StatementKind kind)
    {
        if (MayPlacePatient(kind) && _setting.ToUpperInvariant() is "P" or "PRE" or "PREADMIT")
            return true;

        if (_setting.StartsWith('E') || kind is not (StatementKind.Registration or StatementKind.Transfer or StatementKind.Update))
            return false;

        // A registration or a transfer is news of somebody who is here, unless the time is off by more than any time zone.
        var isBooking = message.Times.IsYetToCome(_visit[44], margin: kind == StatementKind.Update ? Duration.Zero : MaxZoneError);
        if (isBooking && kind != StatementKind.Update)
            message.Notes.Doubt("a registration or a transfer whose PV1-44 was yet to come was taken for a pre-admission");

        return isBooking;
    }

    private VisitStatement WithPlace(VisitStatement statement)
    {
        var reader = new AdtPlaceReader(_visit, _setting, message);
        var assigned = _visit.Exists ? reader.Read(statement.Kind) : null;

        // A discharge may still carry the temporary place from which the patient came.
        var temporary = statement.Kind == StatementKind.Departure ? null : reader.ReadTemporary(assigned);
        var place = temporary ?? assigned;
        if (place is null && statement.StartsVisit)
            message.Notes.Unmapped(IgnoredMessage.Category, $"ADT^{message.Trigger} at a visiting place");

        // A tracking system that names only the unit has not sent the patient back to wait.
        var onlyTracks = message.Trigger == AdtTrigger.PatientArriving && place is not { Detail: PlaceDetail.Exact };
        var leavesBed = statement.Kind is StatementKind.Departure or StatementKind.Transfer && _visit[40].Length > 0;
        var placed = statement with
        {
            Kind = onlyTracks ? StatementKind.Update : statement.Kind,
            Place = place,
            BedLeft = leavesBed ? reader.ReadBedLeft(statement.Kind) : null,
            BedLeftStatus = leavesBed ? FeedCodes.StatusOf(message.Codes.MeaningOfBedCode(_visit[40])) : null,
        };

        var awaitsAssigned = temporary is not null && assigned is { Detail: not PlaceDetail.Guessed };
        return WithPlan(placed, awaitsAssigned ? assigned : null);
    }

    private VisitStatement WithPlan(VisitStatement statement, StatedPlace? assigned) =>
        new AdtPlanReader(segments, message).Read(statement, assigned) is { } plan ? statement with { Plan = plan } : statement;

    private VisitStatement WithTimes(VisitStatement statement)
    {
        var arrived = message.Times.ReadArrival(_visit[44], "PV1-44");

        // In a pending discharge, PV1-45 is only expected.
        var left = statement.Kind == StatementKind.Pending ? null : message.Times.Read(_visit[45], "PV1-45");
        if (statement.IsEmergency && left is null && arrived?.At + LongestEmergencyVisit < statement.At)
        {
            message.Notes.Doubt("an emergency visit's PV1-44 was over two weeks back, and was passed over");
            return statement;
        }

        var areInOrder = arrived is null || left is null || arrived.At <= message.Times.LastPass(left.At);
        if (areInOrder)
            return statement with { ArrivedAt = arrived, LeftAt = left };

        // A new visit may still carry the departure of the one before.
        if (!arrived!.IsRough)
            message.Notes.Doubt("PV1-45 was before PV1-44, so only one of them was used");

        return statement.StartsVisit && !arrived.IsRough ? statement with { ArrivedAt = arrived } : statement with { LeftAt = left };
    }

    private VisitStatement WithOutcome(VisitStatement statement)
    {
        if (statement.Kind is not (StatementKind.Departure or StatementKind.Update) && statement.LeftAt is null)
            return statement;

        var hadBed = statement.Place is { InBed: true } or { Unit: null, Detail: PlaceDetail.Exact };
        return statement with { LeftUnseen = message.Codes.MeansLeftUnseen([_visit[36], _visit[36, component: 2]], hadBed) };
    }

    private VisitStatement WithClass(VisitStatement statement)
    {
        var acuity = new AcuityReader(segments, message);
        var unit = statement.Place?.Unit;
        var isResult = statement.Kind == StatementKind.Result;
        return statement with { Class = acuity.Read(unit, isResult), WithdrawnClass = acuity.ReadWithdrawn(unit) };
    }

    private VisitStatement WithNeeds(VisitStatement statement)
    {
        if (message.Rules.Map.NeedSources.IsEmpty)
            return statement;

        return statement with { Needs = new AdtNeedsReader(segments, message).Read(isResult: statement.Kind == StatementKind.Result) };
    }
}
