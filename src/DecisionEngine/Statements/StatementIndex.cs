namespace Hospital.DecisionEngine.Statements;

/// <summary>Statements in memory, alone or on top of stored ones.</summary>
internal sealed class StatementIndex(IStatementLog? earlier = null) : IStatementLog
{
    private readonly List<VisitStatement> _statements = [];
    private readonly Dictionary<string, List<VisitStatement>> _byKey = [];

    /// <summary>Those in memory, in the order in which they came.</summary>
    public IReadOnlyList<VisitStatement> Added => _statements;

    public long LastSequence() => _statements.Count > 0 ? _statements[^1].Sequence : earlier?.LastSequence() ?? 0;

    public IEnumerable<VisitStatement> WithKey(string key)
    {
        IEnumerable<VisitStatement> own = _byKey.GetValueOrDefault(key) ?? [];
        return earlier is null ? own : earlier.WithKey(key).Concat(own);
    }

    /// <returns>The statement with its sequence.</returns>
    public VisitStatement Add(VisitStatement statement)
    {
        var numbered = statement with { Sequence = LastSequence() + 1 };
        _statements.Add(numbered);
        foreach (var key in StatementKeys.IndexKeys(numbered))
        {
            if (_byKey.TryGetValue(key, out var statements))
                statements.Add(numbered);
            else
                _byKey.Add(key, [numbered]);
        }

        return numbered;
    }
}
