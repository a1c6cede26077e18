using System.Diagnostics;
using System.Text.Json;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>The public face of a site's worker.</summary>
internal sealed class EngineClient(Func<SiteWorker> worker, IClock clock) : IDecisionEngine
{
    // Through JSON, so that an event made in code is judged by the same reader as one from the wire.
    public Task<IReadOnlyList<Receipt>> SubmitAsync(IEnumerable<UnitEvent> events, CancellationToken cancellationToken = default)
    {
        var (reader, trace) = (new EventReader(worker().Site), Activity.Current?.Id);
        return worker().SubmitAsync(
            [.. events.Select(made => reader.Read(JsonSerializer.SerializeToElement(made, EngineJson.Contract.UnitEvent)) with
            {
                Trace = trace,
            })],
            cancellationToken);
    }

    public Task<UnitStatus?> GetUnitAsync(string unit, CancellationToken cancellationToken = default) => worker().ReadAsync(
        (engine, _) => engine.FindUnit(unit) is { } found ? StatusReport.Of(engine, found, clock.GetCurrentInstant()) : null,
        cancellationToken);

    public Task<NurseAssignment?> PreviewShiftAsync(string unit, CancellationToken cancellationToken = default) => worker().ReadAsync(
        (engine, _) => engine.FindUnit(unit) is { } found ? StatusReport.Preview(engine, found, clock.GetCurrentInstant()) : null,
        cancellationToken);

    public async Task<IReadOnlyList<Decision>> GetDecisionsAsync(
        string unit, long after = 0, int limit = 100, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        var stored = await worker().ReadAsync((_, journal) => journal.DecisionsOfStream(unit, after, limit), cancellationToken)
            .ConfigureAwait(false);
        return [.. stored.Select(decision => decision.Read())];
    }

    public Task<IReadOnlyList<Rejection>> GetRejectionsAsync(long after = 0, int limit = 100, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        return worker().ReadAsync((_, journal) => journal.Rejections(Math.Max(0, after), limit), cancellationToken);
    }
}
