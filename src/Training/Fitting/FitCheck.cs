using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Fitting;

/// <summary>One class's mean wait over those who got a bed, as it was and as a fitted file simulates it.</summary>
internal sealed record FittedWait(string Class, double RealMinutes, double SimulatedMinutes);

/// <summary>How well a fitted unit reproduces the waits of its own history. Its properties are fields of <c>fit --json</c>.</summary>
/// <param name="Unit">Its id.</param>
/// <param name="Reproduces">Every class's wait is within <see cref="WaitTolerance"/>.</param>
/// <param name="Summary">In a sentence or two.</param>
/// <param name="Waits">Of the classes that have enough visits.</param>
internal sealed record FitCheck(string Unit, bool Reproduces, string Summary, IReadOnlyList<FittedWait> Waits)
{
    private const int SimulatedPatients = 400_000;

    /// <summary>Simulates the fitted unit alone, with none of the history's patients, under the rule that its staff follow.</summary>
    public static FitCheck Of(QueueAnalysis queue, Unit fitted)
    {
        var log = queue.History;
        if (!log.HasAdmissionTimes)
            return new FitCheck(fitted.Id, Reproduces: false, $"Unit {fitted.Id} cannot be checked: its history has no waits.", Waits: []);

        var practice = StaffPractice.Of(queue.Log, beforeHour: double.PositiveInfinity).Policy;
        var guarded = fitted.Classes.Zip(practice.Unit.Classes, WithGuardrailsOf);
        var experiment = Experiment.OfSize(fitted with { Classes = [.. guarded] }, SimulatedPatients, new RunContext());
        var runs = experiment.Run(practice.Priority, new FixedStaffingPolicy());

        var waits = new List<FittedWait>();
        var waitHoursByClass = log.Visits.Where(visit => visit.WasAdmitted).GroupBy(visit => visit.Class, visit => visit.WaitHours);
        foreach (var seen in waitHoursByClass.OrderBy(group => group.Key))
        {
            if (seen.Count() < WaitTolerance.MinSeen)
                continue;

            var simulated = Estimate.Of(runs.Select(run => run.Classes[seen.Key].WaitMinutes)).Mean;
            waits.Add(new FittedWait(fitted.Classes[seen.Key].Id, MinutesPerHour * seen.Average(), simulated));
        }

        if (waits.Count == 0)
            return new FitCheck(fitted.Id, Reproduces: false, $"Unit {fitted.Id} cannot be checked: no class has enough visits.", waits);

        var reproduces = waits.TrueForAll(wait => WaitTolerance.Allows(wait.RealMinutes, wait.SimulatedMinutes));
        return new FitCheck(fitted.Id, reproduces, Summarise(fitted.Id, reproduces, waits, queue), waits);
    }

    private static PatientClass WithGuardrailsOf(PatientClass fitted, PatientClass practised) =>
        fitted with { Protected = practised.Protected, MaxWaitMinutes = practised.MaxWaitMinutes };

    private static string Summarise(string unit, bool reproduces, List<FittedWait> waits, QueueAnalysis queue)
    {
        var figures = waits.Select(wait => $"class {wait.Class} {wait.SimulatedMinutes:0} against {wait.RealMinutes:0}");
        var verdict = reproduces
            ? $"reproduces each class's mean wait within {WaitTolerance.InWords}"
            : "does NOT reproduce the real waits";
        var summary = $"Simulated, unit {unit} {verdict}. In minutes: {string.Join(", ", figures)}.";
        return reproduces ? summary : $"{summary} {LikelyCause(queue)}";
    }

    private static string LikelyCause(QueueAnalysis queue)
    {
        if (queue.Test.Problem is { } noQueue)
            return noQueue;

        return queue.Bottleneck.Kind == BottleneckKind.Beds
            ? "Check any beds, nurses or turnover that you stated. A site file also has no sick calls or busy seasons."
            : $"{queue.Bottleneck.Why} A site file models only beds and nurses; shadow needs no such model.";
    }
}
