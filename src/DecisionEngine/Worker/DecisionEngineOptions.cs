using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>What the engine needs to start.</summary>
public sealed class DecisionEngineOptions
{
    internal const string DefaultSiteFile = "site.json";

    /// <summary>The path of the site file, or of a directory with one for each site. Edits are taken up while the host runs.</summary>
    public string SiteFile { get; set; } = DefaultSiteFile;

    /// <summary>Sites that are already read, which take the file's place.</summary>
    internal IReadOnlyList<Site>? Sites { get; set; }

    /// <summary>For every site.</summary>
    internal List<CustomRule> CustomRules { get; } = [];

    /// <summary>Reads what <see cref="SiteFile"/> names, at the start and after each edit.</summary>
    internal Func<string, IReadOnlyList<Site>> LoadSites { get; set; } = SiteDirectory.LoadOneOrMany;
}
