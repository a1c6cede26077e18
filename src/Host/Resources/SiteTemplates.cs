namespace Hospital.Host.Resources;

/// <summary>The files of <c>config/</c>, which the program carries inside it.</summary>
internal static class SiteTemplates
{
    public const string Schema = "site.schema";

    public static readonly string[] Names = ["ed", "hospital", "icu", "rehab", "wards"];

    public static string Read(string name) => EmbeddedResources.Read($"config/{name}.json");
}
