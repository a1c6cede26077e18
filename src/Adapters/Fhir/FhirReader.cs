using System.Text;
using System.Text.Json;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Settings;

namespace Hospital.Adapters.Fhir;

/// <summary>
/// Reads FHIR R4 and R5 Encounters from a resource, an array, a Bundle or NDJSON. A Location names a place. A Patient or an
/// Observation is read only if the site file maps it, and nothing else is.
/// </summary>
internal sealed class FhirReader
{
    // No type of resource has a longer name.
    private const int MaxTypeLength = 40;

    private static readonly JsonReaderOptions Syntax = new() { MaxDepth = 64, AllowMultipleValues = true };

    private readonly FeedRules _rules;
    private readonly FhirDirectory _directory;

    /// <param name="rules">The site's map.</param>
    /// <param name="directory">Several files may share it.</param>
    public FhirReader(FeedRules rules, FhirDirectory? directory = null)
    {
        _rules = rules;
        _directory = directory ?? new FhirDirectory();
    }

    /// <summary>Whether JSON, which may be cut short, starts with an object that has a resource type of its own.</summary>
    public static bool IsFhir(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("\"resourceType\""u8) < 0)
            return false;

        try
        {
            return FirstObjectHasResourceType(json);
        }
        catch (JsonException)
        {
            // The reader of events says where it is broken.
            return false;
        }
    }

    /// <returns>Why the whole could not be read, if it could not.</returns>
    public RejectedMessage? Read(ReadOnlyMemory<byte> body, List<ParsedMessage> messages)
    {
        try
        {
            var reader = new Utf8JsonReader(WithoutByteOrderMark(body.Span), Syntax);
            while (reader.Read())
            {
                using var document = JsonDocument.ParseValue(ref reader);
                foreach (var resource in new FhirJson(document.RootElement).Items(max: int.MaxValue))
                    ReadResource(resource, BundleEntry.None, messages);
            }

            return null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return new RejectedMessage($"the FHIR JSON is malformed, or nested over {Syntax.MaxDepth} deep{PositionOf(error)}.");
        }
    }

    private static bool FirstObjectHasResourceType(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(WithoutByteOrderMark(json), isFinalBlock: false, new JsonReaderState(Syntax));
        var isArray = reader.Read() && reader.TokenType == JsonTokenType.StartArray;
        var objectDepth = isArray ? 1 : 0;
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.EndObject && reader.CurrentDepth == objectDepth)
                return false;

            var isOwnProperty = reader.TokenType == JsonTokenType.PropertyName && reader.CurrentDepth == objectDepth + 1;
            if (isOwnProperty && reader.ValueSpan.SequenceEqual("resourceType"u8))
                return true;
        }

        return false;
    }

    private static ReadOnlySpan<byte> WithoutByteOrderMark(ReadOnlySpan<byte> json) =>
        json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json;

    private static string PositionOf(Exception error) =>
        error is JsonException { LineNumber: { } line, BytePositionInLine: { } offset } ? $", at line {line + 1}, byte {offset + 1}" : "";

    private static ParsedMessage Ignore(string type)
    {
        var isTypeName = type.Length <= MaxTypeLength && type.All(char.IsAsciiLetter);
        return isTypeName ? ParsedMessage.Of(new IgnoredMessage(type)) : new RejectedMessage("resourceType is no type of resource.");
    }

    /// <summary>The id of each entry's resource, by what a reference to the entry's URL gives.</summary>
    private static Dictionary<string, string> IdsByTarget(IEnumerable<FhirJson> entries)
    {
        var ids = new Dictionary<string, string>();
        foreach (var entry in entries)
        {
            if (entry["fullUrl"].Exists && entry["resource"]["id"].Name is { Length: > 0 } id)
                ids[FhirReference.IdIn(entry["fullUrl"].Text)] = id;
        }

        return ids;
    }

    private void ReadResource(FhirJson resource, BundleEntry entry, List<ParsedMessage> messages)
    {
        var type = resource["resourceType"].Text;
        switch (type.ToUpperInvariant())
        {
            case "":
                messages.Add(new RejectedMessage("resourceType is missing; it is required."));
                break;
            case "ENCOUNTER":
                messages.Add(Pending(new EncounterReader(resource, entry, _rules).Read(), resource["id"].Name));
                break;
            case "BUNDLE":
                ReadBundle(resource, messages);
                break;
            case "LOCATION":
                _directory.Locations.Add(FhirLocation.Read(resource), entry.FullUrl);
                break;
            case "PATIENT" when _rules.Map.NeedSources.Any(source => source.IsElement(NeedSource.Gender)):
                _directory.AddPatient(resource, entry.FullUrl);
                break;
            case "OBSERVATION" when PendingObservation.Read(resource, entry, _rules) is { } observation:
                messages.Add(ParsedMessage.Of(observation));
                break;
            default:
                messages.Add(Ignore(type));
                break;
        }
    }

    private void ReadBundle(FhirJson bundle, List<ParsedMessage> messages)
    {
        var entries = bundle["entry"].Items(max: int.MaxValue).ToList();
        var ids = IdsByTarget(entries);
        foreach (var entry in entries)
        {
            if (entry["resource"].Exists)
                ReadResource(entry["resource"], new BundleEntry(entry["fullUrl"].Text, ids), messages);
            else if (EncounterReader.ReadDeletion(entry) is { } deletion)
                messages.Add(Pending(deletion, deletion.Id));
        }
    }

    /// <summary>Locations and Patients are looked up when the message is resolved, so one may follow its Encounter.</summary>
    private ParsedMessage Pending(EncounterVersion version, string id) =>
        version.WhyUnusable() is { } cause
            ? PendingEncounter.Reject(id, cause)
            : ParsedMessage.Of(new PendingEncounter(version, _rules, _directory));
}

/// <summary>Where a resource stands in a Bundle.</summary>
/// <param name="FullUrl">Empty if it has none.</param>
/// <param name="IdsByTarget">The ids of the Bundle's resources, by what references to them give.</param>
internal sealed record BundleEntry(string FullUrl, IReadOnlyDictionary<string, string> IdsByTarget)
{
    public static readonly BundleEntry None = new(FullUrl: "", new Dictionary<string, string>());
}
