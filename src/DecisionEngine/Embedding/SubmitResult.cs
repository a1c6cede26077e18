using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Worker;

namespace Hospital;

/// <summary>What became of the events that an <see cref="InMemoryEngine"/> was given.</summary>
public sealed class SubmitResult
{
    internal SubmitResult(IReadOnlyList<Receipt> receipts, IReadOnlyList<Decision> decisions)
    {
        Receipts = receipts;
        Decisions = decisions;
    }

    /// <summary>One for each event, in order: it was stored, was a duplicate, or was rejected with a cause.</summary>
    public IReadOnlyList<Receipt> Receipts { get; }

    /// <summary>Those that followed, oldest first. There are none where the advice did not change.</summary>
    public IReadOnlyList<Decision> Decisions { get; }
}
