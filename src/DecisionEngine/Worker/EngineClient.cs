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

/// <summary>Gives a site's worker the public interface.</summary>
/// <param name="getWorker">Called at each use, since the worker exists only once the host has started.</param>
/// <param name="clock">Gives the time of a status or a preview.</param>
internal sealed class EngineClient(Func<SiteWorker> getWorker, IClock clock) : IDecisionEngine
{
    public Task<IReadOnlyList<Receipt>> SubmitAsync(IEnumerable<UnitEvent> events, CancellationToken cancellationToken = default)
    {
        var worker = getWorker();
        var reader = new EventReader(worker.Site);
        var trace = Activity.Current?.Id;

        List<ParsedMessage> messages = [.. events.Select(unitEvent => Validate(unitEvent, reader) with { Trace = trace })];
        return worker.SubmitAsync(messages, cancellationToken);
    }

    public Task<UnitStatus?> GetUnitAsync(string unit, CancellationToken cancellationToken = default) =>
        getWorker().ReadAsync((engine, _) => StatusOf(engine, unit), cancellationToken);

    public Task<NurseAssignment?> PreviewShiftAsync(string unit, CancellationToken cancellationToken = default) =>
        getWorker().ReadAsync((engine, _) => PreviewOf(engine, unit), cancellationToken);

    public async Task<IReadOnlyList<Decision>> GetDecisionsAsync(
        string unit, long after = 0, int limit = 100, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);

        var stored = await getWorker()
            .ReadAsync((engine, journal) => journal.DecisionsOfStream(PresentId(engine, unit), after, limit), cancellationToken)
            .ConfigureAwait(false);
        return [.. stored.Select(decision => decision.Deserialize())];
    }

    public Task<IReadOnlyList<Rejection>> GetRejectionsAsync(long after = 0, int limit = 100, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);

        // To the journal, a negative number would mean the latest ones.
        var afterNumber = Math.Max(0, after);
        return getWorker().ReadAsync((_, journal) => journal.Rejections(afterNumber, limit), cancellationToken);
    }

    /// <summary>Goes through JSON, so that an event made in code is judged by the same reader as one from the wire.</summary>
    public static ParsedMessage Validate(UnitEvent unitEvent, EventReader reader) =>
        reader.Read(JsonSerializer.SerializeToElement(unitEvent, EngineJson.Contract.UnitEvent));

    private static string PresentId(SiteEngine engine, string unitId) => engine.Site?.FindUnit(unitId)?.Id ?? unitId;

    private UnitStatus? StatusOf(SiteEngine engine, string unitId) =>
        engine.FindUnit(unitId) is { } unit ? StatusReport.Of(engine, unit, clock.GetCurrentInstant()) : null;

    private NurseAssignment? PreviewOf(SiteEngine engine, string unitId) =>
        engine.FindUnit(unitId) is { } unit ? StatusReport.Preview(engine, unit, clock.GetCurrentInstant()) : null;
}
