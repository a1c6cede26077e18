using Hospital.DecisionEngine.Worker;

namespace Hospital.Host.Api;

/// <param name="Index">The event's place in the request, from 0.</param>
/// <param name="Cause">What was wrong with it.</param>
internal sealed record RejectedEvent(int Index, string Cause);

/// <summary>What became of the events of one request.</summary>
internal sealed record EventsAnswer(int Stored, int Duplicates, IReadOnlyList<RejectedEvent> Rejected)
{
    public static EventsAnswer Of(IReadOnlyList<Receipt> receipts)
    {
        var rejected = new List<RejectedEvent>();
        foreach (var (index, receipt) in receipts.Index())
        {
            if (receipt.Cause is not null)
                rejected.Add(new RejectedEvent(index, receipt.Cause));
        }

        var stored = receipts.Count(receipt => receipt.Outcome == Outcome.Stored);
        var duplicates = receipts.Count(receipt => receipt.Outcome == Outcome.Duplicate);
        return new EventsAnswer(stored, duplicates, rejected);
    }
}
