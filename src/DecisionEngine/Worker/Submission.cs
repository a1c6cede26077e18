using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;

namespace Hospital.DecisionEngine.Worker;

/// <summary>One sender's messages in a worker's inbox, and the answer for which the sender waits.</summary>
internal sealed class Submission(IReadOnlyList<ParsedMessage> messages, bool takeOver)
{
    private readonly TaskCompletionSource<IReadOnlyList<Receipt>> _receipts = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public IReadOnlyList<ParsedMessage> Messages => messages;

    /// <summary>Whether a standby is to take the site in order to store them.</summary>
    public bool TakeOver => takeOver;

    public Task<IReadOnlyList<Receipt>> Receipts => _receipts.Task;

    /// <summary>One that only wakes the worker.</summary>
    public static Submission Empty() => new([], takeOver: false);

    public void Complete(IReadOnlyList<Receipt> receipts) => _receipts.SetResult(receipts);

    /// <summary>Does nothing to one that is already complete. One with no messages has lost nothing, and so succeeds.</summary>
    public void Fail(JournalException error)
    {
        if (messages.Count == 0)
            _receipts.TrySetResult([]);
        else
            _receipts.TrySetException(error);
    }
}
