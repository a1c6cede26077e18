using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>Reads an engine, or its past, back from a journal.</summary>
internal static class Recovery
{
    private const int EntriesPerPage = 1000;

    /// <summary>Enough to hold an event among the ticks and starts.</summary>
    private const int EntriesPerProbe = 32;

    /// <summary>A power of two that is beyond the length of any journal.</summary>
    private const long FirstSearchStep = 1L << 40;

    /// <summary>No entry is written longer than this before the time of its event.</summary>
    private static readonly Duration MaxEntryLead = Duration.FromHours(1);

    /// <summary>The engine after the last entry: from the latest snapshot, and the entries since.</summary>
    public static SiteEngine Resume(IJournal journal, CustomRules? customRules = null)
    {
        var engine = Restore(journal, journal.LatestSnapshot() ?? journal.BaseSnapshot(), customRules);
        foreach (var entry in EntriesAfter(journal, engine.Position))
            engine.Apply(entry, journal.HistoryAt(entry.Position), []);

        return engine;
    }

    /// <summary>The engine as it was at a snapshot; with none, before the first entry.</summary>
    public static SiteEngine Restore(IJournal journal, SiteSnapshot? snapshot, CustomRules? customRules = null)
    {
        if (snapshot is null)
            return new SiteEngine(customRules);

        var configurationEntry = journal.Entries(after: snapshot.SetupPosition - 1, limit: 1)[0];
        return SiteEngine.Restore(snapshot, (SiteConfiguration)configurationEntry.Payload, customRules);
    }

    /// <summary>The entries after a position, read a page at a time as they are asked for. No page is empty.</summary>
    public static IEnumerable<IReadOnlyList<JournalEntry>> Pages(IJournal journal, long after)
    {
        var page = journal.Entries(after, EntriesPerPage);
        while (page.Count > 0)
        {
            yield return page;
            page = journal.Entries(page[^1].Position, EntriesPerPage);
        }
    }

    /// <summary>The events that happened from a time on, as far as they are all still kept.</summary>
    public static IEnumerable<UnitEvent> EventsSince(IJournal journal, Instant from)
    {
        var entries = EntriesAfter(journal, LastPositionToSkip(journal, from));
        var events = entries.Select(entry => entry.Payload).OfType<EventReceived>().Select(received => received.Event);
        return events.Where(unitEvent => unitEvent.At >= from);
    }

    /// <summary>The same, each under the id that its unit now has.</summary>
    public static IEnumerable<UnitEvent> EventsSince(IJournal journal, Instant from, Site site) =>
        EventsSince(journal, from).Select(unitEvent => AliasedHistory.UnderPresentId(unitEvent, site));

    private static IEnumerable<JournalEntry> EntriesAfter(IJournal journal, long position) =>
        Pages(journal, position).SelectMany(page => page);

    /// <summary>A binary search for the last entry that is too early to hold an event of a time. Entries are in order of time.</summary>
    private static long LastPositionToSkip(IJournal journal, Instant from)
    {
        var position = journal.BaseSnapshot()?.Position ?? 0;
        for (var step = FirstSearchStep; step > 0; step /= 2)
        {
            var probe = journal.Entries(after: position + step - 1, EntriesPerProbe);
            if (IsWellBefore(from, probe))
                position += step;
        }

        return position;
    }

    /// <summary>The first event must be as early as its entry, which a clock that was behind may have dated.</summary>
    private static bool IsWellBefore(Instant time, IReadOnlyList<JournalEntry> entries)
    {
        foreach (var entry in entries)
        {
            if (entry.Payload is EventReceived received)
                return Instant.Max(entry.At, received.Event.At) + MaxEntryLead < time;
        }

        return false;
    }
}
