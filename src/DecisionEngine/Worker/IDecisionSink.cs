using Hospital.DecisionEngine.Journal;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Somewhere that decisions go once they are stored.</summary>
internal interface IDecisionSink
{
    /// <summary>The journal remembers under this name how far it has got.</summary>
    string Name { get; }

    /// <summary>How many decisions to hand over at a time. After a failure they all come again.</summary>
    int BatchSize { get; }

    /// <summary>Completes once the decisions are safe at the other end.</summary>
    Task SendAsync(string site, IReadOnlyList<StoredDecision> decisions, CancellationToken cancellationToken);
}
