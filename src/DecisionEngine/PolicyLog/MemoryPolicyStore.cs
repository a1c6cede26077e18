using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>The policy store of a journal in memory.</summary>
internal sealed class MemoryPolicyStore : IPolicyStore
{
    private readonly List<PolicyLogEntry> _entries = [];
    private readonly Dictionary<string, string> _textByVersion = [];

    public IReadOnlyList<PolicyLogEntry> ReadLog(long after = 0) => [.. _entries.Skip((int)after)];

    public string? ReadFile(string version) => _textByVersion.GetValueOrDefault(version);

    public bool TryAppend(long lastNumber, IReadOnlyList<PolicyLogEntry> entries, IReadOnlyList<PolicyFile> files)
    {
        if (lastNumber != _entries.Count)
            return false;

        _entries.AddRange(entries);
        foreach (var file in files)
            _textByVersion[file.Version] = file.Text;

        return true;
    }
}
