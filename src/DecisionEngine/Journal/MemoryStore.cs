using System.Collections.Concurrent;

namespace Hospital.DecisionEngine.Journal;

/// <summary>The store of a host that configures none.</summary>
internal sealed class MemoryStore : IJournalStore
{
    private readonly ConcurrentDictionary<string, MemoryJournal> _journals = [];

    public IJournal Open(string site) => _journals.GetOrAdd(site, _ => new MemoryJournal());

    public IJournal OpenBesideWriter(string site) => throw new JournalException("A journal in memory cannot be shared; add a store.");
}
