using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>What the engine needs to start.</summary>
public sealed class DecisionEngineOptions
{
    /// <summary>The path of the site file. It is read once, as the host starts.</summary>
    public string SiteFile { get; set; } = "site.json";

    /// <summary>A site that is already read, which takes the file's place.</summary>
    internal Site? Site { get; set; }
}
