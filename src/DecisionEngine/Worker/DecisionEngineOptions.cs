using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>What the engine needs to start.</summary>
public sealed class DecisionEngineOptions
{
    /// <summary>The path of the site file. It is read once, as the host starts.</summary>
    public string SiteFile { get; set; } = "site.json";

    /// <summary>Sites that are already read, which take the file's place.</summary>
    internal IReadOnlyList<Site>? Sites { get; set; }
}
