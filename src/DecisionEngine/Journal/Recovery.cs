namespace Hospital.DecisionEngine.Journal;

/// <summary>Rebuilds an engine from its journal.</summary>
internal static class Recovery
{
    private const int Page = 1000;

    /// <summary>The engine after the last entry: from the latest snapshot, and the entries since.</summary>
    public static SiteEngine Resume(IJournal journal)
    {
        var engine = journal.LatestSnapshot() is { } snapshot
            ? SiteEngine.Restore(snapshot, (Setup)journal.Entries(snapshot.SetupPosition - 1, 1)[0].What)
            : new SiteEngine();
        foreach (var entry in Pages(journal, engine.Position).SelectMany(page => page))
            engine.Apply(entry, journal.HistoryAt(entry.Position), []);
        return engine;
    }

    public static IEnumerable<IReadOnlyList<JournalEntry>> Pages(IJournal journal, long after)
    {
        for (; journal.Entries(after, Page) is [.., var last] page; after = last.Position)
            yield return page;
    }
}
