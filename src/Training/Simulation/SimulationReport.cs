using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>A class over all runs. Waits are over those who got a bed.</summary>
internal sealed record ClassReport(
    Estimate Waiting,
    Estimate InBed,
    Estimate WaitMinutes,
    Estimate Wait90Minutes,
    Estimate? WithinTargetShare,
    Estimate LeftShare,
    Estimate? BlockedShare);

/// <param name="Patients">All who came in the measured hours.</param>
/// <param name="Cost">For each hour.</param>
/// <param name="Occupancy">The share of the beds in use, where they are limited.</param>
/// <param name="MovesPerShift">Nurses away from the usual split, where there are areas and shifts.</param>
/// <param name="Classes">By id, in listed order.</param>
/// <param name="Warnings">Why the figures may mislead, or the policy be unfit.</param>
internal sealed record SimulationReport(
    long Patients,
    Estimate Cost,
    Estimate? Occupancy,
    Estimate? MovesPerShift,
    OrderedDictionary<string, ClassReport> Classes,
    IReadOnlyList<string> Warnings)
{
    public static SimulationReport Of(Unit unit, ImmutableArray<RunResult> runs) => new(
        runs.Sum(run => run.Classes.Sum(c => c.Came)),
        Estimate.Of(runs.Select(run => run.Cost)),
        unit.TotalBeds() is > 0 and var beds ? Estimate.Of(runs.Select(run => run.Classes.Sum(c => c.InBed) / beds)) : null,
        unit.PlansShifts() ? Estimate.Of(runs.Select(run => run.MovesPerShift)) : null,
        new(unit.Classes.Select((c, index) => KeyValuePair.Create(c.Id, Of(c, [.. runs.Select(run => run.Classes[index])])))),
        [.. Troubles(unit, runs)]);

    /// <summary>Whether a class got hardly any beds.</summary>
    public static bool IsStarved(IEnumerable<ClassRun> runs) =>
        runs.Sum(run => run.Came) is >= 30 and var came && runs.Sum(run => run.Seen) < came / 10;

    private static ClassReport Of(PatientClass patients, ClassRun[] runs)
    {
        return new ClassReport(
            Over(run => run.Waiting),
            Over(run => run.InBed),
            Over(run => run.WaitMinutes),
            Over(run => run.Wait90Minutes),
            patients.TargetMinutes is null ? null : Over(run => run.WithinTargetShare),
            Over(run => run.LeftShare),
            patients.Limit is null ? null : Over(run => run.BlockedShare));

        Estimate Over(Func<ClassRun, double> figure) => Estimate.Of(runs.Select(figure));
    }

    private static IEnumerable<string> Troubles(Unit unit, ImmutableArray<RunResult> runs)
    {
        if (runs.Any(run => run.Overflowed))
            yield return $"A queue grew without bound. Runs were ended once {PatientSlots.Most:N0} patients were present.";
        if (runs.Select(run => run.Fault).OfType<string>().FirstOrDefault() is { } fault)
            yield return $"A policy gave way to today's practice: {fault}";

        foreach (var (index, patients) in unit.Classes.Index())
        {
            var own = runs.Select(run => run.Classes[index]).ToList();
            var name = $"class {MessageText.Quote(patients.Id)}";
            var (first, all) = (own.Average(run => run.FirstHalfWaiting), own.Average(run => run.Waiting));
            if ((2 * all) - first > (1.5 * first) + 10 && !runs.Any(run => run.Overflowed))
                yield return $"The queue of {name} is growing without bound, so its figures depend on the hours simulated.";
            if (IsStarved(own))
                yield return $"Starved: only {own.Sum(run => run.Seen):N0} of {own.Sum(run => run.Came):N0} patients of {name} got a bed.";
            if (Estimate.Of(own.Select(run => run.WaitMinutes)) is var wait && wait.Low() > patients.MeanWaitLimitMinutes)
                yield return $"The mean wait of {name}, {wait.Mean:0.#} minutes, is over its limit of {patients.MeanWaitLimitMinutes:0.#}.";
        }
    }
}
