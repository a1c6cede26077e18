using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>A class over all runs. Waits are over those who got a bed.</summary>
/// <remarks>The share within target is null for a class with no target, and the share blocked for one with no limit.</remarks>
internal sealed record ClassReport(
    Estimate Waiting,
    Estimate InBed,
    Estimate WaitMinutes,
    Estimate Wait90Minutes,
    Estimate? WithinTargetShare,
    Estimate LeftShare,
    Estimate? BlockedShare)
{
    public static ClassReport Of(PatientClass patients, IReadOnlyList<ClassRun> runs)
    {
        return new ClassReport(
            Waiting: OverRuns(run => run.Waiting),
            InBed: OverRuns(run => run.InBed),
            WaitMinutes: OverRuns(run => run.WaitMinutes),
            Wait90Minutes: OverRuns(run => run.Wait90Minutes),
            WithinTargetShare: patients.TargetMinutes is null ? null : OverRuns(run => run.WithinTargetShare),
            LeftShare: OverRuns(run => run.LeftShare),
            BlockedShare: patients.Limit is null ? null : OverRuns(run => run.BlockedShare));

        Estimate OverRuns(Func<ClassRun, double> figure) => Estimate.Of(runs.Select(figure));
    }
}
