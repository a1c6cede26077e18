using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>A site's policy log and policy files. Its engine, its trainers and its administrators may all add to it.</summary>
internal interface IPolicyStore
{
    /// <summary>The entries after a <see cref="PolicyLogEntry.Number"/>, in order.</summary>
    IReadOnlyList<PolicyLogEntry> ReadLog(long after = 0);

    /// <summary>A policy file's text, unchecked; null if there is no such version.</summary>
    string? ReadFile(string version);

    /// <summary>Stores entries and their files together, unless somebody else has added one since <paramref name="lastNumber"/>.</summary>
    bool TryAppend(long lastNumber, IReadOnlyList<PolicyLogEntry> entries, IReadOnlyList<PolicyFile> files);
}
