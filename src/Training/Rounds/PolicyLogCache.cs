using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;

namespace Hospital.Training.Rounds;

/// <summary>A policy store whose log is read once, and then only from its last entry on.</summary>
internal sealed class PolicyLogCache(IPolicyStore store) : IPolicyStore
{
    private IReadOnlyList<PolicyLogEntry> _log = [];

    /// <returns>The same list for as long as the log is the same.</returns>
    public IReadOnlyList<PolicyLogEntry> ReadLog(long after = 0)
    {
        Refresh();
        return after == 0 ? _log : [.. _log.Where(entry => entry.Number > after)];
    }

    public string? ReadFile(string version) => store.ReadFile(version);

    public bool TryAppend(long lastNumber, IReadOnlyList<PolicyLogEntry> entries, IReadOnlyList<PolicyFile> files) =>
        store.TryAppend(lastNumber, entries, files);

    /// <summary>The last entry is read again, since a store that was restored or has failed over may have lost it.</summary>
    private void Refresh()
    {
        var last = _log.Count == 0 ? null : _log[^1];
        var tail = store.ReadLog(after: (last?.Number ?? 1) - 1);
        if (last is null)
            _log = tail.Count == 0 ? _log : tail;
        else if (tail.Count == 0 || tail[0].At != last.At)
            _log = store.ReadLog();
        else if (tail.Count > 1)
            _log = [.. _log, .. tail.Skip(1)];
    }
}
