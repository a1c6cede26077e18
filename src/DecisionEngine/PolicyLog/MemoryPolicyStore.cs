using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.PolicyLog;

/// <summary>The policy store of a journal in memory.</summary>
internal sealed class MemoryPolicyStore : IPolicyStore
{
    private readonly List<PolicyLogEntry> _steps = [];
    private readonly Dictionary<string, string> _files = [];

    public IReadOnlyList<PolicyLogEntry> Steps(long after = 0) => _steps[(int)after..];

    public string? File(string version) => _files.GetValueOrDefault(version);

    public bool TryAppend(long last, IReadOnlyList<PolicyLogEntry> steps, IReadOnlyList<PolicyFile> files)
    {
        if (last != _steps.Count)
            return false;
        _steps.AddRange(steps);
        foreach (var file in files)
            _files[file.Version] = file.Text;
        return true;
    }
}
