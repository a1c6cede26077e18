using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>Where a site's engine, its trainers and its administrators meet. Any of them may add to it.</summary>
internal interface IPolicyStore
{
    IReadOnlyList<PolicyLogEntry> Steps(long after = 0);

    /// <summary>A policy file's text, unchecked.</summary>
    string? File(string version);

    /// <summary>Stores steps and their files together, unless somebody else has added a step since <paramref name="last"/>.</summary>
    bool TryAppend(long last, IReadOnlyList<PolicyLogEntry> steps, IReadOnlyList<PolicyFile> files);
}
