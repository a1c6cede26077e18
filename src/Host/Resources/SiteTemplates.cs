using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.Host.Resources;

/// <summary>The files of <c>config/</c>, which the program carries inside it.</summary>
internal static class SiteTemplates
{
    public const string Schema = "site.schema";

    public static readonly string[] Names = ["ed", "icu", "rehab", "wards"];

    public static string Read(string name) => EmbeddedResources.Read($"config/{name}.json");

    public static List<Site> Sites() => [.. Names.Select(name => SiteReader.Read(Read(name), name))];
}
