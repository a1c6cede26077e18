using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>The classes that one visit's patient was given. The latest assigned holds, in whatever order they were sent.</summary>
internal sealed class ClassLog
{
    // In order of time, and at one time in the order sent.
    private readonly List<StatedClass> _classes = [];

    // Results come from another system than the rest, which may not know of them.
    private string? _lastInResults;
    private string? _lastInOthers;

    /// <summary>Null if the patient had no class by then.</summary>
    public string? At(Instant time) => _classes.FindLast(stated => stated.At <= time)?.Label;

    /// <summary>The times at which a class was assigned, after one time and before another.</summary>
    public IEnumerable<Instant> TimesBetween(Instant after, Instant before) =>
        _classes.Select(stated => stated.At).Where(at => at > after && at < before).Distinct();

    public void Take(VisitStatement statement, bool isFirstNews)
    {
        if (statement.WithdrawnClass is { } withdrawn)
            Withdraw(withdrawn);

        if (statement.Class is not { } stated)
            return;

        ref var last = ref statement.Kind == StatementKind.Result ? ref _lastInResults : ref _lastInOthers;
        var isRepeat = !stated.IsDated && (stated.Label == last || stated.Label == At(Instant.MaxValue));
        last = stated.Label;
        if (!isRepeat)
            Insert(stated with { At = TimeAssigned(statement, stated, isFirstNews) });
    }

    /// <summary>Takes another record's classes, if this has none.</summary>
    public void Borrow(ClassLog other)
    {
        if (_classes.Count == 0)
            _classes.AddRange(other._classes);
    }

    /// <summary>A first class with no time of its own dates from the triage, or from the start if it came with the first news.</summary>
    private Instant TimeAssigned(VisitStatement statement, StatedClass stated, bool isFirstNews)
    {
        if (stated.IsDated || _classes.Count > 0)
            return stated.At;

        return statement.Progress?.TriagedAt ?? (isFirstNews ? Instant.MinValue : stated.At);
    }

    private void Insert(StatedClass stated)
    {
        var index = _classes.FindLastIndex(earlier => earlier.At <= stated.At) + 1;
        if (index == 0 || _classes[index - 1] != stated)
            _classes.Insert(index, stated);
    }

    private void Withdraw(string label)
    {
        while (_classes.Count > 0 && _classes[^1].Label == label)
            _classes.RemoveAt(_classes.Count - 1);

        _lastInResults = _lastInResults == label ? null : _lastInResults;
        _lastInOthers = _lastInOthers == label ? null : _lastInOthers;
    }
}
