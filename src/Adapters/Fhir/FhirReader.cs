using System.Text;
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

/// <summary>
/// Reads FHIR R4 Encounters from a resource, a Bundle or NDJSON. A Location gives its name, and other resources are never parsed.
/// </summary>
/// <param name="rules">The site's map.</param>
/// <param name="locations">Names by id, which several files may share.</param>
internal sealed class FhirReader(FeedRules rules, Dictionary<string, string>? locations = null)
{
    private static readonly JsonReaderOptions Syntax = new() { MaxDepth = 64, AllowMultipleValues = true };

    private readonly Dictionary<string, string> _locations = locations ?? [];

    /// <summary>Whether JSON, which may be cut short, starts with an object that has a resource type of its own.</summary>
    public static bool Is(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("\"resourceType\""u8) < 0)
            return false;
        try
        {
            var reader = new Utf8JsonReader(
                json[(json.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)..], isFinalBlock: false, new JsonReaderState(Syntax));
            while (reader.Read() && !(reader.CurrentDepth == 0 && reader.TokenType == JsonTokenType.EndObject))
            {
                if (reader.CurrentDepth == 1 && reader.TokenType == JsonTokenType.PropertyName
                    && reader.ValueSpan.SequenceEqual("resourceType"u8))
                    return true;
            }
        }
        catch (JsonException)
        {
            // The reader of events says where it is broken.
        }

        return false;
    }

    /// <returns>Why the whole could not be read, if it could not.</returns>
    public RejectedMessage? Read(ReadOnlyMemory<byte> body, List<ParsedMessage> readings)
    {
        try
        {
            var reader = new Utf8JsonReader(body.Span[(body.Span.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0)..], Syntax);
            while (reader.Read())
            {
                using var document = JsonDocument.ParseValue(ref reader);
                Add(document.RootElement, readings);
            }

            return null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var place = error is JsonException { LineNumber: { } line } json
                ? $", at line {line + 1}, byte {json.BytePositionInLine + 1}"
                : "";
            return new RejectedMessage($"the FHIR JSON is malformed, or nested over {Syntax.MaxDepth} deep{place}.");
        }
    }

    private static string? Text(JsonElement resource, string key) =>
        resource.ValueKind == JsonValueKind.Object && resource.TryGetProperty(key, out var value) && value.ValueKind == JsonValueKind.String
            ? value.GetString()
            : null;

    private static string? Code(CodeableConcept? concept) =>
        concept?.Coding.Select(coding => coding.Code).FirstOrDefault(code => code is not null);

    private void Add(JsonElement resource, List<ParsedMessage> readings)
    {
        switch (Text(resource, "resourceType"))
        {
            case "Encounter":
                readings.Add(ReadEncounter(resource));
                break;
            case "Bundle":
                JsonElement[] entries = resource.TryGetProperty("entry", out var list) && list.ValueKind == JsonValueKind.Array
                    ? [.. list.EnumerateArray()]
                    : [];
                foreach (var entry in entries.Where(entry => entry.ValueKind == JsonValueKind.Object))
                {
                    if (entry.TryGetProperty("resource", out var inner))
                        Add(inner, readings);
                }

                break;
            case "Location" when Text(resource, "id") is { } id && Text(resource, "name") is { } name && FeedRules.IsFit(name):
                _locations[id] = name;
                break;
            case var type:
                readings.Add(type is null ? new RejectedMessage("resourceType is missing; it is required.")
                    : ParsedMessage.Of(new IgnoredMessage(ModelInfo.IsKnownResource(type) ? type : "unreadable")));
                break;
        }
    }

    // The SDK's own messages quote values, which may be anything.
    private ParsedMessage ReadEncounter(JsonElement json)
    {
        var fields = Text(json, "id") is { } id && FeedRules.IsFit(id) ? new JsonObject { ["encounter"] = id }.ToJsonString() : "{}";
        try
        {
            return ParsedMessage.Of(Draft(FhirJsonDeserializer.OSTRICH.Deserialize<Encounter>(json.GetRawText())));
        }
        catch (InvalidInputException error)
        {
            return new RejectedMessage(error.Message, fields);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new RejectedMessage(
                "the Encounter is not valid FHIR R4: its status, a period, a location or a code has the wrong form.", fields);
        }
    }

    /// <summary>
    /// An identifier is used only if it says that it is the visit number, since others may hold a name or a record number.
    /// </summary>
    private PendingEncounter Draft(Encounter encounter)
    {
        var visit = encounter.Identifier.Find(identifier => Code(identifier.Type) == "VN")?.Value ?? encounter.Id;
        if (string.IsNullOrWhiteSpace(visit) || !FeedRules.IsFit(visit))
            throw new InvalidInputException("the Encounter needs an id, or an identifier of type VN, of at most 100 characters.");

        return new PendingEncounter(
            visit, encounter.Status ?? throw new InvalidInputException("Encounter.status is missing; it is required."), rules, _locations)
        {
            SentAt = encounter.Meta?.LastUpdated is { } updated ? Instant.FromDateTimeOffset(updated) : null,
            Period = Span(encounter.Period, "period"),
            History =
            [
                .. encounter.StatusHistory.Where(step => step.Status is not null)
                    .Select(step => (step.Status!.Value, Span(step.Period, "statusHistory.period"))),
            ],
            Locations =
            [
                .. encounter.Location.Where(place =>
                    place.Status is not (Encounter.EncounterLocationStatus.Planned or Encounter.EncounterLocationStatus.Reserved))
                    .Select(place => (Fit(place.Location?.Reference?.Split("/_history/")[0].Split('/')[^1]), Fit(place.Location?.Display),
                        Span(place.Period, "location.period"))),
            ],
            Priority = (Code(encounter.Priority), encounter.Priority?.Coding.FirstOrDefault()?.Display ?? encounter.Priority?.Text),
            Outcome = Code(encounter.Hospitalization?.DischargeDisposition),
        };

        static string Fit(string? text) => text is not null && FeedRules.IsFit(text) ? text : "";
    }

    private (Instant? Start, Instant? End) Span(Period? period, string name) =>
        (Time(period?.Start, $"{name}.start"), Time(period?.End, $"{name}.end"));

    private Instant? Time(string? text, string name) => text is null ? null
        : IsoTime.Parse(text.Length == 10 ? $"{text}T00:00" : text, rules.Zone)
            ?? throw new InvalidInputException($"Encounter.{name} must give at least a day, in ISO 8601.");
}
