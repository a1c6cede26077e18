using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Reproduction.Surges;

/// <summary>What it is worth to plan the <c>ed</c> template's shifts on a forecast, when its arrivals change.</summary>
internal static class SurgeStudy
{
    private const int Runs = 100;

    private static readonly Surge[] Surges =
    [
        new("None", Weeks: 3, [1, 1, 1, 1, 1]),
        new("All classes +30%", Weeks: 3, [1.3, 1.3, 1.3, 1.3, 1.3]),
        new("Class 1 +100%", Weeks: 3, [2, 1, 1, 1, 1]),
        new("Classes 1 and 2 +50%", Weeks: 3, [1.5, 1.5, 1, 1, 1]),
        new("Class 2 +50%", Weeks: 3, [1, 1.5, 1, 1, 1]),
        new("Class 3 +50%", Weeks: 3, [1, 1, 1.5, 1, 1]),
        new("Classes 4 and 5 +80%", Weeks: 3, [1, 1, 1, 1.8, 1.8]),
        new("A holiday week, −25%", Weeks: 1, [0.75, 0.75, 0.75, 0.75, 0.75]),
    ];

    /// <param name="page">Takes the tables.</param>
    /// <param name="template">The site file.</param>
    public static void Write(Page page, string template)
    {
        var site = SiteReader.Read(File.ReadAllText(template), template);
        var unit = site.Units[0];
        var (priority, staffing) = PolicyPair.Train(site, unit, new RunContext());
        var results = Surges.Select(surge => Compare(unit, surge, (IPriorityPolicy)priority.Rule, (IStaffingPolicy)staffing.Rule, Runs));
        var named = Surges.Select(surge => surge.Name).Zip(results).ToList();

        page.Table(
            "surge-costs",
            ["Surge", "Cost an hour, on trained rates", "On the forecast", "On the true rates", "With `fixed`"],
            named.Select(surge => CostRow(surge.First, surge.Second)));
        page.Table(
            "surge-waits",
            ["Surge", .. unit.Classes.Select(patients => patients.Protected ? $"{patients.Id}, protected" : patients.Id)],
            named.Select(surge => WaitRow(surge.First, surge.Second)));
    }

    public static ImmutableArray<Plans> Compare(Unit unit, Surge surge, IPriorityPolicy priority, IStaffingPolicy staffing, int runs) =>
        new RunContext().InParallel(runs, index =>
        {
            var run = new SurgeRun(unit, surge, Seeds.Derive(seed: 1, index));
            return new Plans(
                Fixed: run.Simulate(priority, new FixedStaffingPolicy()),
                Trained: run.Simulate(priority, staffing),
                Forecast: run.Simulate(priority, staffing, run.Forecaster()),
                True: run.Simulate(priority, staffing, run.TrueRates));
        });

    private static string[] CostRow(string name, ImmutableArray<Plans> runs)
    {
        var cost = runs.Average(run => run.Trained.Cost);
        return [name, $"{cost:0.0}", Change(run => run.Forecast), Change(run => run.True), Change(run => run.Fixed)];

        string Change(Func<Plans, RunResult> other)
        {
            var percent = Estimate.Of(runs.Select(run => 100 * (other(run).Cost - run.Trained.Cost) / cost));
            return $"{percent.Mean:+0.0;−0.0;0.0}% ± {percent.HalfWidth:0.0}";
        }
    }

    private static string[] WaitRow(string name, ImmutableArray<Plans> runs)
    {
        return [name, .. Enumerable.Range(0, runs[0].Trained.Classes.Length).Select(Wait)];

        string Wait(int patientClass)
        {
            var trained = runs.Select(run => run.Trained.Classes[patientClass]);
            var forecast = runs.Select(run => run.Forecast.Classes[patientClass]);
            var change = Estimate.Difference(forecast, trained, run => run.WaitSoFarMinutes);
            return $"{trained.Average(run => run.WaitSoFarMinutes):0.0}, {change.Mean:+0.00;−0.00;0.00} ± {change.HalfWidth:0.00}";
        }
    }

    /// <summary>The same patients under the usual split, and under plans on each kind of rates.</summary>
    internal sealed record Plans(RunResult Fixed, RunResult Trained, RunResult Forecast, RunResult True);
}
