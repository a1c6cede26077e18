using System.Text;
using System.Text.Json;
using Hl7.Fhir.Model;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;

namespace Hospital.Adapters.Fhir;

/// <summary>
/// Reads FHIR R4 Encounters from a resource, a Bundle or NDJSON. A Location gives its name, and other resources are never parsed.
/// </summary>
internal sealed class FhirReader
{
    private static readonly JsonReaderOptions Syntax = new() { MaxDepth = 64, AllowMultipleValues = true };

    private readonly Dictionary<string, string> _locationNames;
    private readonly EncounterReader _encounters;

    /// <param name="rules">The site's map.</param>
    /// <param name="locationNames">By id. Several files may share them.</param>
    public FhirReader(FeedRules rules, Dictionary<string, string>? locationNames = null)
    {
        _locationNames = locationNames ?? [];
        _encounters = new EncounterReader(rules, _locationNames);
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
                ReadResource(document.RootElement, messages);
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
        while (reader.Read())
        {
            if (reader is { CurrentDepth: 0, TokenType: JsonTokenType.EndObject })
                return false;
            if (reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName } && reader.ValueSpan.SequenceEqual("resourceType"u8))
                return true;
        }

        return false;
    }

    private static ReadOnlySpan<byte> WithoutByteOrderMark(ReadOnlySpan<byte> json) =>
        json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json;

    private static string PositionOf(Exception error) =>
        error is JsonException { LineNumber: { } line, BytePositionInLine: { } offset } ? $", at line {line + 1}, byte {offset + 1}" : "";

    private static string? StringProperty(JsonElement resource, string name)
    {
        if (resource.ValueKind != JsonValueKind.Object || !resource.TryGetProperty(name, out var value))
            return null;

        return value.ValueKind == JsonValueKind.String ? value.GetString() : null;
    }

    private static ParsedMessage Ignore(string type) =>
        ParsedMessage.Of(new IgnoredMessage(ModelInfo.IsKnownResource(type) ? type : FeedText.Unreadable));

    private void ReadResource(JsonElement resource, List<ParsedMessage> messages)
    {
        var type = StringProperty(resource, "resourceType");
        switch (type)
        {
            case null:
                messages.Add(new RejectedMessage("resourceType is missing; it is required."));
                break;
            case "Encounter":
                messages.Add(_encounters.Read(resource, StringProperty(resource, "id")));
                break;
            case "Bundle":
                ReadBundle(resource, messages);
                break;
            case "Location":
                ReadLocation(resource, messages);
                break;
            default:
                messages.Add(Ignore(type));
                break;
        }
    }

    private void ReadBundle(JsonElement bundle, List<ParsedMessage> messages)
    {
        if (!bundle.TryGetProperty("entry", out var entries) || entries.ValueKind != JsonValueKind.Array)
            return;

        foreach (var entry in entries.EnumerateArray())
        {
            if (entry.ValueKind == JsonValueKind.Object && entry.TryGetProperty("resource", out var resource))
                ReadResource(resource, messages);
        }
    }

    private void ReadLocation(JsonElement location, List<ParsedMessage> messages)
    {
        if (StringProperty(location, "id") is { } id && StringProperty(location, "name") is { } name && FeedText.IsValidName(name))
            _locationNames[id] = name;
        else
            messages.Add(Ignore("Location"));
    }
}
