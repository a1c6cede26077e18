using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>A unit over all runs. Its properties are the fields of <c>simulate --json</c>.</summary>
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
    // A class is starved if fewer than one in ten got a bed, of enough patients to tell.
    private const int StarvedBelowOneIn = 10;
    private const int MinPatientsToTellStarvation = 30;

    // A queue is growing if its second half is longer than its first by both this factor and this many patients more.
    private const double GrowthFactor = 1.5;
    private const double GrowthPatients = 10;

    /// <summary>Free beds beside an isolated patient, on average, where beds were chosen and not only counted.</summary>
    public Estimate? BlockedBeds { get; init; }

    /// <summary>Where units were run together, all of them: by id, in listed order.</summary>
    public OrderedDictionary<string, UnitReport>? Units { get; init; }

    public static SimulationReport Of(Unit unit, ImmutableArray<RunResult> runs) => new(
        Patients: runs.SelectMany(run => run.Classes).Sum(classRun => classRun.Came),
        Cost: Estimate.Of(runs.Select(run => run.Cost)),
        Occupancy: OccupancyOf(unit, runs),
        MovesPerShift: unit.PlansShifts() ? Estimate.Of(runs.Select(run => run.MovesPerShift)) : null,
        Classes: unit.ByClassId(patientClass => ClassReport.Of(unit, patientClass, RunsOfClass(runs, patientClass))),
        Warnings: [.. WarningsOf(unit, runs)])
    {
        BlockedBeds = BedsWereChosen(runs) ? Estimate.Of(runs.Select(run => run.BlockedBeds!.Value)) : null,
    };

    /// <summary>Whether a class got hardly any beds.</summary>
    public static bool IsStarved(IEnumerable<ClassRun> runs) => IsStarved(runs.Sum(run => run.Came), runs.Sum(run => run.Seen));

    public static bool IsStarved(long came, long seen) => came >= MinPatientsToTellStarvation && seen < came / StarvedBelowOneIn;

    private static bool BedsWereChosen(ImmutableArray<RunResult> runs) => runs.All(run => run.BlockedBeds is not null);

    private static List<ClassRun> RunsOfClass(ImmutableArray<RunResult> runs, int patientClass) =>
        [.. runs.Select(run => run.Classes[patientClass])];

    private static Estimate? OccupancyOf(Unit unit, ImmutableArray<RunResult> runs)
    {
        var beds = unit.TotalBeds() ?? 0;
        if (beds == 0)
            return null;

        return Estimate.Of(runs.Select(run => run.InBed / beds));
    }

    private static IEnumerable<string> WarningsOf(Unit unit, ImmutableArray<RunResult> runs)
    {
        var overflowed = runs.Any(run => run.Overflowed);
        if (overflowed && BedsWereChosen(runs))
        {
            yield return $"A queue grew without bound. Runs were ended once {SimulatedRooms.MaxWaiting:N0} patients waited. "
                + "Check that some bed suits every mix of a class's needs.";
        }
        else if (overflowed)
        {
            yield return $"A queue grew without bound. Runs were ended once {PatientSlots.MaxPatients:N0} patients were present.";
        }

        if (RunResult.FirstFault(runs) is { } fault)
            yield return $"A policy gave way to today's practice: {fault}";

        foreach (var (patientClass, patients) in unit.Classes.Index())
        {
            var classRuns = RunsOfClass(runs, patientClass);
            var name = $"class {MessageText.Quote(patients.Id)}";
            if (!overflowed && QueueIsGrowing(classRuns))
                yield return $"The queue of {name} is growing without bound, so its figures depend on the hours simulated.";

            var came = classRuns.Sum(run => run.Came);
            var seen = classRuns.Sum(run => run.Seen);
            if (IsStarved(came, seen))
                yield return $"Starved: only {seen:N0} of {came:N0} patients of {name} got a bed.";

            var wait = Estimate.Of(classRuns.Select(run => run.WaitMinutes));
            if (patients.MeanWaitLimitMinutes is { } limit && wait.Low() > limit)
                yield return $"The mean wait of {name}, {wait.Mean:0.#} minutes, is over its limit of {limit:0.#}.";
        }
    }

    private static bool QueueIsGrowing(List<ClassRun> runs)
    {
        var firstHalf = runs.Average(run => run.FirstHalfWaiting);
        var secondHalf = (2 * runs.Average(run => run.Waiting)) - firstHalf;
        return secondHalf > (GrowthFactor * firstHalf) + GrowthPatients;
    }
}
