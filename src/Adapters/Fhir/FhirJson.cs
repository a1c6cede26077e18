using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Fhir;

/// <summary>
/// A place in a resource. Whatever is missing or has the wrong form reads as nothing, so that one bad field costs no patient, and R4
/// and R5 are read alike.
/// </summary>
internal readonly struct FhirJson(JsonElement element)
{
    // Bounds the work that one resource can cause.
    private const int MaxItems = 1000;
    private const int DigestBytes = 10;

    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public JsonElement Element => element;

    /// <summary>A string or a number as text; otherwise empty.</summary>
    public string Text => element.ValueKind switch
    {
        JsonValueKind.String => element.GetString()!.Trim(),
        JsonValueKind.Number => element.GetRawText(),
        _ => "",
    };

    /// <summary>Text that is short and clean enough to be kept; otherwise empty.</summary>
    public string Name => Text is { } text && FeedText.IsValidName(text) ? text : "";

    public FhirJson this[string property] =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(property, out var value) ? new FhirJson(value) : default;

    /// <summary>Those of a list. A single value is a list of one, as R4 has in places where R5 has a list.</summary>
    public IEnumerable<FhirJson> Items(int max = MaxItems)
    {
        if (element.ValueKind == JsonValueKind.Array)
            return element.EnumerateArray().Take(max).Select(item => new FhirJson(item));

        return Exists ? [this] : [];
    }

    /// <summary>Those of a CodeableConcept, a list of them, or a Coding. They have no order of importance.</summary>
    public IEnumerable<string> Codes() => Codings().Select(coding => coding["code"].Name).Where(code => code.Length > 0);

    /// <summary>The codes, and then every wording.</summary>
    public List<string> Spellings()
    {
        var wordings = Codings().Select(coding => coding["display"].Name).Concat(Items().Select(concept => concept["text"].Name));
        return [.. Codes(), .. wordings.Where(wording => wording.Length > 0)];
    }

    /// <summary>A hash of the whole, as it was written.</summary>
    public string Digest() => Convert.ToHexStringLower(SHA256.HashData(JsonMarshal.GetRawUtf8Value(element)), 0, DigestBytes);

    private IEnumerable<FhirJson> Codings() => Items().SelectMany(concept => concept["coding"].Items().DefaultIfEmpty(concept));
}
