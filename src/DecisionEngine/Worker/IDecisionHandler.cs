using Hospital.DecisionEngine.Decisions;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Receives every stored decision that is not a shadow one, in order and at least once.</summary>
public interface IDecisionHandler
{
    /// <summary>If this throws, the same decision comes again after a pause. The engine itself goes on.</summary>
    Task HandleAsync(Decision decision, CancellationToken cancellationToken);
}
