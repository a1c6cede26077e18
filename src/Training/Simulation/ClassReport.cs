using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>A class over all runs. Waits are over those who got a bed.</summary>
/// <remarks>A share is null for a class to which it cannot apply: one with no target, no limit, or no overflow area.
/// Boarding is null for a unit that was run alone.</remarks>
internal sealed record ClassReport(
    Estimate Waiting,
    Estimate InBed,
    Estimate? Boarding,
    Estimate WaitMinutes,
    Estimate Wait90Minutes,
    Estimate? WithinTargetShare,
    Estimate LeftShare,
    Estimate? BlockedShare,
    Estimate? OverflowShare)
{
    public static ClassReport Of(Unit unit, int patientClass, IReadOnlyList<ClassRun> runs)
    {
        var patients = unit.Classes[patientClass];
        return new ClassReport(
            Waiting: OverRuns(run => run.Waiting),
            InBed: OverRuns(run => run.InBed),
            Boarding: runs[0].Boarding is null ? null : OverRuns(run => run.Boarding!.Value),
            WaitMinutes: OverRuns(run => run.WaitMinutes),
            Wait90Minutes: OverRuns(run => run.Wait90Minutes),
            WithinTargetShare: patients.TargetMinutes is null ? null : OverRuns(run => run.WithinTargetShare),
            LeftShare: OverRuns(run => run.LeftShare),
            BlockedShare: patients.Limit is null ? null : OverRuns(run => run.BlockedShare),
            OverflowShare: unit.OverflowAreasOf(patientClass).Any() ? OverRuns(run => run.OverflowShare) : null);

        Estimate OverRuns(Func<ClassRun, double> figure) => Estimate.Of(runs.Select(figure));
    }
}
