using System.Diagnostics;
using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Rounds;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>Each unit's latest forecast. One is made only when somebody asks, and everybody who asks shares it.</summary>
internal sealed class ForecastCache(IClock clock)
{
    public const string NoModel = "A forecast needs each class's arrivalsPerHour and stay, from the site file or from a round of training.";

    private static readonly TimeSpan Life = TimeSpan.FromSeconds(5);

    private readonly Dictionary<(string Site, string Unit), Slot> _slots = [];

    /// <returns>Null where the unit has no model.</returns>
    public Task<Forecast?> GetAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken) =>
        Refresh(worker, unit).Making.WaitAsync(cancellationToken);

    /// <summary>For a live page, which must not wait: the one before, while the next is being made.</summary>
    public Task<Forecast?> LatestAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken) =>
        Refresh(worker, unit) is var slot && !slot.Making.IsCompleted && slot.Before is { } before
            && clock.GetCurrentInstant() < before.Points[1].At
            ? Task.FromResult<Forecast?>(before)
            : slot.Making.WaitAsync(cancellationToken);

    /// <summary>The unit as the trainer last fitted it, which is fresher than the site file's.</summary>
    private static Unit Model(Site site, Unit unit, SiteConfiguration setup)
    {
        var fitted = setup.Policies.Where(policy => policy.Unit == unit.Id && policy is { Role: not PolicyRole.Configured, File: not null })
            .Select(policy => TrainingProvenance.Of(PolicyFile.Read(policy.File!, unit, policy.Kind)))
            .Where(training => training?.To is not null).MaxBy(training => training!.To);
        if (fitted is null)
            return unit;

        var classes = UnitReader.Read(new(fitted.Model), site.Zone).Classes;
        return unit with
        {
            Classes =
            [
                .. unit.Classes.Zip(classes, (own, fit) => own with
                {
                    Arrivals = fit.Arrivals,
                    Stay = fit.Stay,
                    Patience = fit.Patience,
                    Slowdown = fit.Slowdown,
                }),
            ],
        };
    }

    private Slot Refresh(SiteWorker worker, Unit unit)
    {
        lock (_slots)
        {
            var slot = _slots.GetValueOrDefault((worker.Site.Id, unit.Id));
            return slot is not null
                && (!slot.Making.IsCompleted || (slot.Making.IsCompletedSuccessfully && Stopwatch.GetElapsedTime(slot.Began) < Life))
                ? slot
                : _slots[(worker.Site.Id, unit.Id)] = new Slot(
                    Task.Run(() => MakeAsync(worker, unit)),
                    Stopwatch.GetTimestamp(),
                    slot is { Making.IsCompletedSuccessfully: true } ? slot.Making.Result : null);
        }
    }

    // The policies are read afresh, so that nothing is shared with the engine.
    private async Task<Forecast?> MakeAsync(SiteWorker worker, Unit unit)
    {
        var (start, setup) = await worker.ReadAsync(
            (engine, _) => (new ForecastInput(engine.FindUnit(unit.Id)!.Floor, clock.GetCurrentInstant()), engine.Setup!),
            CancellationToken.None).ConfigureAwait(false);
        var model = Model(worker.Site, unit, setup);
        return model.HasModel
            ? Forecast.Of(model, start, Rule<IPriorityPolicy>(PolicyKind.Priority), Rule<IStaffingPolicy>(PolicyKind.Staffing))
            : null;

        TRule Rule<TRule>(PolicyKind kind)
            where TRule : class, IPolicy => new ActivePolicy<TRule>(unit, kind, setup.Find(unit.Id, kind)!).Rule;
    }

    private sealed record Slot(Task<Forecast?> Making, long Began, Forecast? Before);
}
