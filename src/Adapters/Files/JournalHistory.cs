using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Packing;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Adapters.Files;

/// <summary>Reads a worker's journal as a history, in place of files.</summary>
internal static class JournalHistory
{
    /// <summary>Every event that is still kept, of the units that the site has.</summary>
    public static History Read(IJournal journal, Site site)
    {
        var packed = new PackedEvents();
        foreach (var unitEvent in Recovery.EventsSince(journal, Instant.MinValue, site))
        {
            if (site.FindUnit(unitEvent.Unit!) is not null)
                packed.Add(unitEvent);
        }

        var events = PackedEventList.Sorted(packed);
        var note = $"Read {MessageText.Count(events.Count, "event")} from the journal of site {site.Id}.";
        return new History(site, events, Rejected: 0, Duplicates: 0, [note]);
    }
}
