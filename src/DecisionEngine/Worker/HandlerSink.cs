using Hospital.DecisionEngine.Journal;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Gives a host's own handler the decisions one at a time, leaving out the shadow ones.</summary>
internal sealed class HandlerSink(string name, IDecisionHandler handler) : IDecisionSink
{
    public string Name => name;

    public int BatchSize => 1;

    public Task SendAsync(string site, IReadOnlyList<StoredDecision> decisions, CancellationToken cancellationToken)
    {
        var decision = decisions[0];
        return decision.Shadow ? Task.CompletedTask : handler.HandleAsync(decision.Deserialize(), cancellationToken);
    }
}
