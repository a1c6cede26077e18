using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;

namespace Hospital.DecisionEngine.Worker;

/// <summary>The running engine of one site. It is safe to call from any thread once the host has started.</summary>
/// <remarks>Only this library implements it, and later releases may add members.</remarks>
public interface IDecisionEngine
{
    /// <summary>Completes once the events and the decisions that follow from them are stored.</summary>
    /// <returns>A receipt for each event, in order.</returns>
    /// <exception cref="JournalException">The store is unavailable. Send the same events again.</exception>
    Task<IReadOnlyList<Receipt>> SubmitAsync(IEnumerable<UnitEvent> events, CancellationToken cancellationToken = default);

    /// <summary>A unit as it is now; null if the site has no such unit.</summary>
    Task<UnitStatus?> GetUnitAsync(string unit, CancellationToken cancellationToken = default);

    /// <summary>
    /// The next shift's plan if the unit stayed as it is now; null if no shift with nurses is coming. It is neither stored nor
    /// published.
    /// </summary>
    Task<NurseAssignment?> PreviewShiftAsync(string unit, CancellationToken cancellationToken = default);

    /// <summary>Up to <paramref name="limit"/> of a unit's decisions after a sequence number, oldest first.</summary>
    Task<IReadOnlyList<Decision>> GetDecisionsAsync(
        string unit, long after = 0, int limit = 100, CancellationToken cancellationToken = default);

    /// <summary>Up to <paramref name="limit"/> rejections after a <see cref="Rejection.Number"/>, oldest first.</summary>
    Task<IReadOnlyList<Rejection>> GetRejectionsAsync(long after = 0, int limit = 100, CancellationToken cancellationToken = default);
}
