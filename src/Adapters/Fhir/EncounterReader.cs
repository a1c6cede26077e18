using System.Text.Json;
using System.Text.Json.Nodes;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using Instant = NodaTime.Instant;

namespace Hospital.Adapters.Fhir;

/// <summary>Reads one Encounter into a pending message that holds only what the engine may know.</summary>
/// <param name="rules">The site's map.</param>
/// <param name="locationNames">By id. They are looked up when the message is resolved, so a Location may follow its Encounter.</param>
internal sealed class EncounterReader(FeedRules rules, IReadOnlyDictionary<string, string> locationNames)
{
    private const string VisitNumberType = "VN";
    private const string DateOnlyForm = "YYYY-MM-DD";

    private readonly EncounterLocator _locator = new(rules, locationNames);

    /// <param name="json">The resource.</param>
    /// <param name="id">Its id, which is all that is kept of it if it is rejected.</param>
    public ParsedMessage Read(JsonElement json, string? id)
    {
        try
        {
            var encounter = FhirJsonDeserializer.OSTRICH.Deserialize<Encounter>(json.GetRawText());
            return ParsedMessage.Of(new PendingEncounter(ReadVersion(encounter), rules, _locator));
        }
        catch (InvalidInputException error)
        {
            return Reject(id, error.Message);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The SDK's own messages quote values, which may be anything.
            return Reject(id, "the Encounter is not valid FHIR R4: its status, a period, a location or a code has the wrong form.");
        }
    }

    private static RejectedMessage Reject(string? id, string cause)
    {
        var fields = new JsonObject();
        if (id is not null && FeedText.IsValidName(id))
            fields["encounter"] = id;

        return new RejectedMessage(cause, fields.ToJsonString());
    }

    /// <summary>An identifier is used only if it says that it is the visit number: others may hold a name or a record number.</summary>
    private static string VisitId(Encounter encounter)
    {
        var visitNumber = encounter.Identifier.Find(identifier => FirstCode(identifier.Type) == VisitNumberType);
        var visit = visitNumber?.Value ?? encounter.Id;
        if (string.IsNullOrWhiteSpace(visit) || !FeedText.IsValidName(visit))
        {
            throw new InvalidInputException(
                $"the Encounter needs an id, or an identifier of type {VisitNumberType}, of at most {FeedText.MaxNameLength} characters.");
        }

        return visit;
    }

    private static string? FirstCode(CodeableConcept? concept) => concept?.Coding.Find(coding => coding.Code is not null)?.Code;

    private static bool HasBeenUsed(Encounter.LocationComponent location) =>
        location.Status is not (Encounter.EncounterLocationStatus.Planned or Encounter.EncounterLocationStatus.Reserved);

    /// <summary>A reference may be a whole URL, and may name a version: <c>https://host/Location/ID/_history/2</c>.</summary>
    private static string? IdIn(string? reference) => reference?.Split("/_history/")[0].Split('/')[^1];

    private static string NameOrEmpty(string? text) => text is not null && FeedText.IsValidName(text) ? text : "";

    private EncounterVersion ReadVersion(Encounter encounter) => new()
    {
        Visit = VisitId(encounter),
        Status = encounter.Status ?? throw new InvalidInputException("Encounter.status is missing; it is required."),
        LastUpdated = encounter.Meta?.LastUpdated is { } updated ? Instant.FromDateTimeOffset(updated) : null,
        Period = ReadPeriod(encounter.Period, "period"),
        StatusHistory = [.. encounter.StatusHistory.Where(entry => entry.Status is not null).Select(ReadStatus)],
        Locations = [.. encounter.Location.Where(HasBeenUsed).Select(ReadLocation)],
        PriorityCode = FirstCode(encounter.Priority),
        PriorityWording = encounter.Priority?.Coding.FirstOrDefault()?.Display ?? encounter.Priority?.Text,
        Outcome = FirstCode(encounter.Hospitalization?.DischargeDisposition),
    };

    private StatusPeriod ReadStatus(Encounter.StatusHistoryComponent entry) =>
        new(entry.Status!.Value, ReadPeriod(entry.Period, "statusHistory.period"));

    private LocationPeriod ReadLocation(Encounter.LocationComponent entry)
    {
        var id = NameOrEmpty(IdIn(entry.Location?.Reference));
        var display = NameOrEmpty(entry.Location?.Display);
        return new LocationPeriod(id, display, ReadPeriod(entry.Period, "location.period"));
    }

    private TimePeriod ReadPeriod(Period? period, string path) =>
        new(ReadTime(period?.Start, $"{path}.start"), ReadTime(period?.End, $"{path}.end"));

    private Instant? ReadTime(string? text, string path)
    {
        if (text is null)
            return null;

        var dateAndTime = text.Length == DateOnlyForm.Length ? $"{text}T00:00" : text;
        return IsoTime.Parse(dateAndTime, rules.Zone)
            ?? throw new InvalidInputException($"Encounter.{path} must give at least a day, in ISO 8601.");
    }
}
