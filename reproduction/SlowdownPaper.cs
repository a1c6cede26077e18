using System.Diagnostics;
using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Crowding;

namespace Hospital.Reproduction;

/// <summary>Dong, Görgülü and Sarhangian.</summary>
internal static class SlowdownPaper
{
    public static readonly string[] Benchmarks = ["c-mu", "c-mu-state", "max-pressure", "shortest-queue", "longest-queue"];

    private static readonly double[] Rising = [1, 1.1, 1.2, 1.3, 1.4];
    private static readonly double[] Falling = [1.4, 1.3, 1.2, 1.1, 1];
    private static readonly double[] Uneven = [0.5, 1, 1.5, 2, 2.5];
    private static readonly double[] Steepening = [0.032, 0.03, 0.028, 0.026, 0.024];

    /// <summary>Section 8, in hours. Medicine is listed first, so that listed order is not already the answer.</summary>
    public static Unit RehabilitationUnit { get; } = Cases.Read(new
    {
        id = "rehab",
        beds = 79,
        classes = new[]
        {
            Rehabilitated("medicine", 2.29, 18.190, 11.371, 1.0233, 1),
            Rehabilitated("neuro", 1.04, 18.301, 12.020, 2.2143, 1.5),
        },
    });

    public static Unit Crowded(
        double[] arrivals, double[] slowing, double[] holding, double[]? blocking = null, int beds = 4, bool preemptive = true) =>
        Cases.Read(new
        {
            id = "ward",
            beds,
            preemptive,
            classes = arrivals.Select((rate, i) => new
            {
                id = $"{i + 1}",
                limit = 30,
                arrivalsPerHour = rate,
                stay = Cases.Exponential(1),
                slowdown = new { ratePerPatient = slowing[i] },
                cost = new { waiting = holding[i], inBed = holding[i], blocked = blocking?[i] ?? 0 },
            }),
        });

    /// <summary>The exact long-run cost of what a policy, asked as the engine would ask it, does in each state.</summary>
    public static double ExactCost(Unit unit, IPriorityPolicy policy)
    {
        var (exact, occupancy) = (new ExactModel(new SlowdownChain(unit)), new Occupancy(unit));
        return exact.Evaluate(exact.Tabulate((present, inBed, scores) =>
        {
            occupancy.Vacate();
            for (var c = 0; c < scores.Length; c++)
            {
                occupancy.Add(c, 0, inBed[c]);
                occupancy.SetWaiting(c, (int)present[c] - inBed[c], 0);
            }

            policy.Score(new PriorityInput(occupancy, time: default), scores);
        })).Cost;
    }

    public static void TwoClasses(Page page)
    {
        (double[] Slowing, double[] Optimal, double[] Adp)[] paper =
        [
            ([0.0025, 0.0125], [5.5, 6.9, 7.82, 8.68, 9.55, 10.41], [5.55, 6.92, 7.82, 8.68, 9.55, 10.41]),
            ([0.0072, 0.0172], [6.05, 7.91, 9.39, 10.72, 11.7, 12.58], [6.05, 7.95, 9.41, 10.75, 11.72, 12.61]),
            ([0.0103, 0.0203], [6.66, 8.94, 10.9, 12.75, 14.53, 16.31], [6.68, 9.07, 11.07, 13.03, 14.81, 16.42]),
        ];
        var (rows, gaps, slowest) = (new List<string[]>(), new List<double>(), 0.0);
        foreach (var (load, i) in paper.SelectMany(load => Enumerable.Range(0, 6), (load, i) => (load, i)))
        {
            var unit = Crowded([1.5, 1.5], load.Slowing, [1 + (i / 2.0), 1]);
            var (optimal, clock) = (ExactCost(unit, unit.Priority("exact")), Stopwatch.StartNew());
            gaps.Add(Math.Max(0, (ExactCost(unit, unit.Priority("adp")) / optimal) - 1));
            slowest = Math.Max(slowest, clock.Elapsed.TotalSeconds);
            rows.Add(
            [
                $"{string.Join(", ", load.Slowing)}; {1 + (i / 2.0)}", $"{load.Optimal[i]:F2}", $"{optimal:F3}",
                $"{100 * ((load.Adp[i] / load.Optimal[i]) - 1):F2}%", $"{100 * gaps[^1]:F2}%",
                .. Benchmarks.Select(name => $"{ExactCost(unit, unit.Priority(name)):F2}"),
            ]);
        }

        page.Table(
            "slowdown",
            ["a; h₁", "Optimal, paper", "`exact`", "ADP's gap, paper", "`adp`'s gap", .. Benchmarks.Select(name => $"`{name}`")],
            [
                .. rows,
                [$"Mean gap (slowest training {slowest:0} s)", "", "", "0.64%", $"**{100 * gaps.Average():F2}%**",
                    .. Benchmarks.Select(_ => "")],
            ]);
    }

    public static void FiveClasses(Page page)
    {
        (Unit Unit, string Adp, string Best)[] cases =
        [
            (Crowded(Uneven, [0.033, 0.0134, 0.0134, 0.028, 0.028], [1, 1.01, 1.02, 1.03, 1.04], beds: 8), "37.93", "58.43"),
            (Crowded(Uneven, Five(0.03), Rising, beds: 8), "70.80", "78.62"),
            (Crowded(Uneven, Five(0.03), Falling, beds: 8), "46.89", "50.43"),
            (Crowded(Five(1.2), Steepening, Rising, beds: 8), "11.78", "24.76"),
            (Crowded(Five(1.2), Steepening, Falling, beds: 8), "10.73", "10.02"),
            (Crowded(Five(1.6), Five(0.032), Falling, [0, 25, 50, 75, 100], beds: 8), "200.68", "236.27"),
        ];
        page.Table(
            "five-classes",
            ["Case", "ADP, paper", "Best rule, paper", "`adp`", .. Benchmarks.Select(name => $"`{name}`"), "Training"],
            cases.Select((paper, i) =>
            {
                var clock = Stopwatch.StartNew();
                var (adp, seconds) = (paper.Unit.Priority("adp"), clock.Elapsed.TotalSeconds);
                return (string[])
                [
                    $"{i + 1}",
                    paper.Adp,
                    paper.Best,
                    Cost(adp),
                    .. Benchmarks.Select(name => Cost(paper.Unit.Priority(name))),
                    $"{seconds:0} s",
                ];

                string Cost(IPriorityPolicy policy) => paper.Unit.Simulate(policy, hours: 5000, runs: 60, warmup: 0).Cost.Text();
            }));

        static double[] Five(double each) => [each, each, each, each, each];
    }

    public static void Rehabilitation(Page page)
    {
        (string Name, string Paper)[] policies = [("adp", "0.15"), ("fifo", "11.03"), ("acuity", "")];
        page.Table("rehabilitation", ["Mean wait, days", "Paper", "Ours, first 10 years", "Ours, 500 years"], policies.Select(policy =>
        {
            var rule = RehabilitationUnit.Priority(policy.Name);
            return (string[])
            [
                $"`{policy.Name}`",
                policy.Paper,
                $"{WaitDays(rule, years: 10, runs: 200):F2}",
                $"{WaitDays(rule, years: 500, runs: 16):F2}",
            ];
        }));
    }

    /// <summary>Over all patients of the rehabilitation unit, from empty.</summary>
    public static double WaitDays(IPriorityPolicy policy, int years, int runs)
    {
        var classes = RehabilitationUnit.Simulate(policy, years * 365 * 24, runs, warmup: 0).Classes;
        return ((2.29 * classes["medicine"].WaitMinutes.Mean) + (1.04 * classes["neuro"].WaitMinutes.Mean)) / (3.33 * 60 * 24);
    }

    private static object Rehabilitated(string id, double perDay, double meanDays, double sdDays, double growth, double holding) => new
    {
        id,
        limit = 110,
        arrivalsPerHour = perDay / 24,
        stay = Cases.Lognormal(24 * meanDays, 24 * sdDays),
        slowdown = new { hoursPerHourWaited = growth, upToHours = 9 * 24 },
        cost = new { waiting = holding, inBed = holding },
    };
}
