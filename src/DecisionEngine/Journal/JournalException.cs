namespace Hospital.DecisionEngine.Journal;

/// <summary>The store cannot be read or written. Nothing of the failed call is acknowledged, and it is safe to try again.</summary>
public sealed class JournalException : Exception
{
    internal JournalException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>The store did not answer, and may soon. It did not refuse.</summary>
    internal bool IsUnreachable { get; init; }
}
