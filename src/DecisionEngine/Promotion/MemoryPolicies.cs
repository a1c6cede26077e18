using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>The policy store of a journal in memory.</summary>
internal sealed class MemoryPolicies : IPolicyStore
{
    private readonly List<PolicyStep> _steps = [];
    private readonly Dictionary<string, string> _files = [];

    public IReadOnlyList<PolicyStep> Steps(long after = 0) => _steps[(int)after..];

    public string? File(string version) => _files.GetValueOrDefault(version);

    public bool TryAppend(long last, IReadOnlyList<PolicyStep> steps, IReadOnlyList<PolicyFile> files)
    {
        if (last != _steps.Count)
            return false;
        _steps.AddRange(steps);
        foreach (var file in files)
            _files[file.Version] = file.Text;
        return true;
    }
}
