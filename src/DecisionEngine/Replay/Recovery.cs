using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>Reads an engine, or its past, back from a journal.</summary>
internal static class Recovery
{
    private const int Page = 1000;

    /// <summary>The engine after the last entry: from the latest snapshot, and the entries since.</summary>
    public static SiteEngine Resume(IJournal journal)
    {
        var engine = Restore(journal, journal.LatestSnapshot() ?? journal.Foundation());
        foreach (var entry in Pages(journal, engine.Position).SelectMany(page => page))
            engine.Apply(entry, journal.HistoryAt(entry.Position), []);
        return engine;
    }

    public static SiteEngine Restore(IJournal journal, SiteSnapshot? snapshot) =>
        snapshot is null ? new SiteEngine() : SiteEngine.Restore(snapshot, (SiteConfiguration)journal.Entries(snapshot.SetupPosition - 1, 1)[0].What);

    public static IEnumerable<IReadOnlyList<JournalEntry>> Pages(IJournal journal, long after)
    {
        for (; journal.Entries(after, Page) is [.., var last] page; after = last.Position)
            yield return page;
    }

    /// <summary>The events that happened from a moment on, as far as they are all still kept.</summary>
    public static IEnumerable<UnitEvent> EventsSince(IJournal journal, Instant from)
    {
        // Entries are in the order of their times, and none is written much before its event.
        var after = journal.Foundation()?.Position ?? 0;
        for (var step = 1L << 40; step > 0; step /= 2)
            after += journal.Entries(after + step - 1, 1) is [var entry] && entry.At + Duration.FromHours(1) < from ? step : 0;
        return Pages(journal, after).SelectMany(page => page).Select(entry => entry.What).OfType<EventReceived>()
            .Select(received => received.Event).Where(read => read.At >= from);
    }
}
