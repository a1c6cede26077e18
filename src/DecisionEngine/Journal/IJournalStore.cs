namespace Hospital.DecisionEngine.Journal;

/// <summary>Holds the journals of any number of sites.</summary>
internal interface IJournalStore
{
    /// <summary>For the site's one writer.</summary>
    IJournal Open(string site);

    /// <summary>For a trainer or a command, which reads the journal and writes only to its policy store.</summary>
    IJournal OpenBesideWriter(string site);
}
