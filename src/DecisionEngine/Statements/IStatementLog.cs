namespace Hospital.DecisionEngine.Statements;

/// <summary>The statements stored so far.</summary>
internal interface IStatementLog
{
    /// <summary>0 if there are none.</summary>
    long LastSequence();

    /// <summary>Those with one of the <see cref="StatementKeys"/>, in no particular order.</summary>
    IEnumerable<VisitStatement> WithKey(string key);
}

internal static class StatementLogExtensions
{
    /// <summary>All that these keys lead to, and that those lead to in turn, in the order in which they came.</summary>
    public static List<VisitStatement> Related(this IStatementLog log, IEnumerable<string> keys)
    {
        var found = new Dictionary<long, VisitStatement>();
        var seenKeys = keys.ToHashSet();
        var unsearched = new Queue<string>(seenKeys);
        while (unsearched.TryDequeue(out var key))
        {
            foreach (var statement in log.WithKey(key))
            {
                var isNew = found.TryAdd(statement.Sequence, statement);
                if (isNew)
                    Enqueue(StatementKeys.SearchKeys(statement));
            }
        }

        return [.. found.Values.OrderBy(statement => statement.Sequence)];

        void Enqueue(IEnumerable<string> moreKeys)
        {
            foreach (var unseen in moreKeys.Where(seenKeys.Add))
                unsearched.Enqueue(unseen);
        }
    }
}
