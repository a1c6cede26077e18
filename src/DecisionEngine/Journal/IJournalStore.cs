namespace Hospital.DecisionEngine.Journal;

/// <summary>Holds the journals of any number of sites.</summary>
internal interface IJournalStore
{
    /// <summary>For the site's one writer.</summary>
    IJournal Open(string site);

    /// <summary>As <see cref="Open"/>, but a store that does not answer is tried again by each <see cref="IJournal.AcquireLease"/>.</summary>
    IJournal OpenWhenReachable(string site) => Open(site);

    /// <summary>The sites that have a journal here, and that outlive the process.</summary>
    IReadOnlyList<string> Sites() => [];

    /// <summary>Whether any worker has a site at this moment.</summary>
    bool HasWriter(string site) => true;

    /// <summary>The journal as it is at this moment. It creates and upgrades nothing.</summary>
    IJournal OpenToRead(string site) => OpenBesideWriter(site);

    /// <summary>For a trainer or a command, which reads the journal and writes only to its policy store.</summary>
    IJournal OpenBesideWriter(string site);
}
