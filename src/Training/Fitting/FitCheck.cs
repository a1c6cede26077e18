using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Network;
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
    private const int NetworkRuns = 8;

    /// <summary>Simulates the fitted unit, with none of the history's patients, under the rule that its staff follow.</summary>
    public static FitCheck Of(QueueAnalysis queue, Site site)
    {
        var log = queue.History;
        var fitted = site.FindUnit(log.Unit.Id)!;
        if (!log.HasAdmissionTimes)
            return Unchecked(fitted, "its history has no waits.");

        var practice = StaffPractice.Of(queue.Log, beforeHour: double.PositiveInfinity).Policy;
        var guarded = fitted with { Classes = [.. fitted.Classes.Zip(practice.Unit.Classes, WithGuardrailsOf)] };
        var policies = new UnitPolicies(practice.Priority, new FixedStaffingPolicy());
        try
        {
            var runs = site.IsConnected(fitted) ? RunConnected(site, guarded, policies) : RunAlone(guarded, policies);
            return Compare(queue, fitted, runs);
        }
        catch (PolicyNotApplicableException error)
        {
            return Unchecked(fitted, error.Message);
        }
    }

    private static FitCheck Unchecked(Unit unit, string why) =>
        new(unit.Id, Reproduces: false, $"Unit {unit.Id} cannot be checked: {why}", Waits: []);

    private static ImmutableArray<RunResult> RunAlone(Unit unit, UnitPolicies policies) =>
        Experiment.OfSize(unit, SimulatedPatients, new RunContext()).Run(policies.Priority, policies.Staffing);

    /// <summary>The other units keep to today's practice.</summary>
    private static ImmutableArray<RunResult> RunConnected(Site site, Unit unit, UnitPolicies policies)
    {
        var withUnit = site with { Units = [.. site.Units.Select(other => other.Id == unit.Id ? unit : other)] };
        var network = UnitNetwork.Around(withUnit, unit);
        network.RequireModel();

        var index = network.IndexOf(unit.Id);
        var all = UnitPolicies.TodaysPractice(network).ToArray();
        all[index] = policies;
        var hours = network.HoursFor(SimulatedPatients / NetworkRuns);
        return new NetworkExperiment(network, hours, NetworkExperiment.UsualWarmup(network), NetworkRuns, new RunContext()).Run(all)[index];
    }

    private static FitCheck Compare(QueueAnalysis queue, Unit fitted, ImmutableArray<RunResult> runs)
    {
        var log = queue.History;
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
            return Unchecked(fitted, "no class has enough visits.");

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
