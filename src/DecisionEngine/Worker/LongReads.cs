using Hospital.DecisionEngine.Journal;

namespace Hospital.DecisionEngine.Worker;

internal static class LongReads
{
    /// <summary>On a connection of its own, so that no decision waits for it. A journal in memory can be read only by its writer.</summary>
    public static async Task<T> ReadBesideAsync<T>(this SiteWorker worker, IJournalStore store, Func<IJournal, T> read)
    {
        if (store is MemoryStore)
            return await worker.ReadAsync((_, journal) => read(journal), CancellationToken.None).ConfigureAwait(false);

        using var own = store.OpenToRead(worker.Site.Id);
        return read(own);
    }
}
