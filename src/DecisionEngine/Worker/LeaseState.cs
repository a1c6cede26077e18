namespace Hospital.DecisionEngine.Worker;

/// <summary>Where a worker stands with a site's <see cref="WriterLease"/>.</summary>
internal enum LeaseState
{
    /// <summary>The store has not been asked yet.</summary>
    Unknown,

    /// <summary>Another worker has the site.</summary>
    Standby,

    /// <summary>This worker has the site, but must read the journal afresh and store its start before anything else.</summary>
    Starting,

    /// <summary>This worker has had the site without a break since it stored its start.</summary>
    Writing,
}
