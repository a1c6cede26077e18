namespace Hospital.Adapters.Fhir;

/// <summary>Reads FHIR's references and the URLs of a Bundle's entries.</summary>
internal static class FhirReference
{
    private const string UuidPrefix = "urn:uuid:";

    /// <summary>
    /// The id in <c>Type/ID</c>, in a whole URL with or without a version, in <c>urn:uuid:ID</c> or in <c>#ID</c>; or the value in
    /// <c>Type?identifier=SYSTEM|VALUE</c>.
    /// </summary>
    public static string IdIn(string url)
    {
        if (url.StartsWith(UuidPrefix, StringComparison.Ordinal))
            return url[UuidPrefix.Length..];
        if (url.Contains('?', StringComparison.Ordinal))
            return Uri.UnescapeDataString(url).Split('|', '=')[^1];

        return url.Split("/_history/")[0].Split('/')[^1].TrimStart('#');
    }

    /// <summary>What a Reference points to, by its URL or else by its identifier. Empty if neither can be kept.</summary>
    public static string TargetOf(FhirJson reference)
    {
        var id = IdIn(reference["reference"].Text);
        return id.Length > 0 && Feeds.FeedText.IsValidName(id) ? id : reference["identifier"]["value"].Name;
    }
}
