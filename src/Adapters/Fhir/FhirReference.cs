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

    /// <summary>The id in a reference to a type of resource. Empty for a search, and for a resource of another type.</summary>
    public static string IdOf(string type, string url)
    {
        var isToType = url.StartsWith(UuidPrefix, StringComparison.Ordinal) || url.Contains($"{type}/", StringComparison.Ordinal);
        return isToType && !url.Contains('?', StringComparison.Ordinal) ? IdIn(url) : "";
    }

    /// <summary>What a Reference points to, by its URL or else by its identifier. Empty if neither can be kept.</summary>
    public static string TargetOf(FhirJson reference)
    {
        var id = IdIn(reference["reference"].Text);
        return id.Length > 0 && Feeds.FeedText.IsValidName(id) ? id : reference["identifier"]["value"].Name;
    }
}
