namespace Hospital.DecisionEngine.Journal;

/// <summary>A store's answer to a worker that asks to be a site's writer.</summary>
internal enum LeaseResult
{
    /// <summary>Another worker has the site.</summary>
    Denied,

    /// <summary>It is this worker's anew, so anything that the worker remembers may be out of date.</summary>
    Acquired,

    /// <summary>It has been this worker's since the last answer.</summary>
    Renewed,
}
