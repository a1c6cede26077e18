using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Reproduction;

/// <summary>Chan, Huang and Sarhangian.</summary>
internal static class ShiftsPaper
{
    private static readonly string[] Policies = ["dedicated", "balancing", "tracking", "fluid", "lookahead"];
    private static readonly string[] DayAndNight = ["07:00", "19:00"];

    /// <summary>Figure 3's two areas, with one server in all.</summary>
    public static AreaQueueModel[] TwoAreas { get; } = [new([1, 0], [0.23], 1, 0.5, 0, 4), new([0, 1], [0.20], 1, 0.5, 0, 2)];

    public static FluidPlan ThreeShifts() =>
        new FluidProblem([.. TwoAreas], [1.6, 0.9], [new(0, 10, 1), new(10, 10, 1), new(20, 10, 1)], [0, 0], [1, 1]).Solve(300);

    public static double ContinuousControl() =>
        new TrackingPolicy([.. TwoAreas], [0, 1], 0)
            .Follow([.. TwoAreas], new FluidShift(0, 30, 1), [1.6, 0.9], [1, 1], steps: 300_000, new double[2]);

    /// <summary>Table EC.2, or with uneven areas Table EC.3.</summary>
    public static Unit FourAreas(int nurses, bool uneven = false) => Areas(nurses, DayAndNight, Enumerable.Range(0, 4).Select(i =>
    {
        var (share, discharge) = !uneven ? (0.25, 0.5) : i < 2 ? (0.125, 0.25) : (0.375, 0.5);
        var mean = 0.92 * nurses * share * discharge;
        return new
        {
            id = $"{i}",
            arrivalsPerHour = Sine(mean, -mean / 2),
            stay = Cases.Exponential(discharge),
            cost = new { waiting = 4 - i },
        };
    }));

    public static void Write(Page page)
    {
        page.Table("shifts-1", ["", "n = 20", "n = 80", "n = 300", "Fluid, by shifts", "Fluid, continuous"],
        [
            ["Paper", "61.22 ± 3.5", "52.20 ± 1.8", "46.29 ± 1.0", "42.02", "33.48"],
            ["`fluid`", .. Transients("fluid"), $"{ThreeShifts().Cost:F2}", $"{ContinuousControl():F2}"],
            ["`lookahead`", .. Transients("lookahead"), "", ""],
        ]);

        (string Name, Unit Unit, string[] Paper)[] cases =
        [
            ("EC.2, n = 32", FourAreas(32), ["115.2", "81.75", "76.19", ""]),
            ("EC.2, n = 48", FourAreas(48), ["126.5", "100.5", "91.79", ""]),
            ("EC.3, n = 32", FourAreas(32, uneven: true), ["107.9", "56.43", "56.04", ""]),
            ("EC.3, n = 48", FourAreas(48, uneven: true), ["108.2", "68.25", "64.50", ""]),
            ("Case study, 1 patient a nurse", CaseStudy(1), ["75.57", "60.30", "60.56", "59.54"]),
            ("Case study, 4 patients a nurse", CaseStudy(4), ["80.05", "70.62", "71.97", "68.75"]),
        ];
        page.Table("shifts-2", ["Cost an hour", .. Policies.Select(name => $"`{name}`")], cases.SelectMany(each => (string[][])
        [
            [$"{each.Name}: paper", .. each.Paper, ""],
            ["ours", .. Policies.Select(name => Simulate(each.Unit, name, hours: name == "fluid" ? 25_000 : 100_000).Text())],
        ]));
    }

    public static Estimate Simulate(Unit unit, string policy, double hours) =>
        unit.Simulate(
            new AcuityPolicy(), hours, context: new RunContext { Staffing = unit.Train<IStaffingPolicy>(new PolicyChoice(policy)) }).Cost;

    /// <summary>Table 1. Time is stretched by 1.2, so that its shifts of 10 fit a day.</summary>
    private static IEnumerable<string> Transients(string policy) => ((int[])[20, 80, 300]).Select(nurses =>
    {
        var unit = Areas(nurses, ["00:00", "12:00"], TwoAreas.Select((area, i) => new
        {
            id = $"{i}",
            arrivalsPerHour = nurses * area.Work[0] / 1.2,
            stay = Cases.Exponential(0.5 / 1.2),
            cost = new { waiting = area.WaitingCost / 1.2 },
        }));
        var start = new WhatIfState(0, [nurses * 16 / 10, nurses * 9 / 10], [0, 0], [0, 0], null);
        var experiment = new Experiment(unit, 36, 0, 1000, new RunContext())
        {
            AdjustStart = (opening, random) => opening with { InitialPatients = [.. HeadCountSampler.Draw(start, unit, random)] },
        };
        var runs = experiment.Run(new AcuityPolicy(), unit.Train<IStaffingPolicy>(new PolicyChoice(policy) { Safety = 0 }));
        return Estimate.Of(runs.Select(run => run.Cost * 36 / nurses)).Text();
    });

    /// <summary>Table 2, with its sinusoidal arrivals. Its reported cost is that of waiting alone.</summary>
    private static Unit CaseStudy(int patientsPerNurse)
    {
        (double Mean, double Swing, double LogMean, double LogSd, int Above, double CrowdedLogMean, double CrowdedLogSd, int Cost)[] areas =
        [
            (1.79, -0.67, 1.77, 0.55, 18, 1.92, 0.50, 5), (1.75, -0.70, 1.70, 0.55, 22, 1.89, 0.52, 4),
            (1.73, -0.70, 1.75, 0.55, 21, 1.92, 0.50, 4), (2.34, -0.98, 0.71, 0.81, 7, 0.85, 0.72, 3),
        ];
        return Areas(44 / patientsPerNurse, DayAndNight, areas.Select((area, i) =>
        {
            var mean = Math.Exp(area.LogMean + (area.LogSd * area.LogSd / 2));
            return new
            {
                id = $"{i}",
                patientsPerNurse,
                arrivalsPerHour = Sine(area.Mean, area.Swing),
                stay = Cases.Lognormal(mean, mean * Math.Sqrt(Math.Exp(area.LogSd * area.LogSd) - 1)),
                slowdown = new
                {
                    above = area.Above,
                    factor = Math.Exp(area.CrowdedLogMean + (area.CrowdedLogSd * area.CrowdedLogSd / 2)) / mean,
                },
                patience = Cases.Exponential(1 / 80.0),
                cost = new { waiting = area.Cost },
            };
        }));
    }

    private static Unit Areas(int nurses, string[] shifts, IEnumerable<object> classes) => Cases.Read(new
    {
        id = "ed",
        nurses,
        shifts,
        classes,
        areas = classes.Select((_, i) => new { id = $"a{i}", classes = new[] { $"{i}" } }),
    });

    /// <summary><c>mean + swing × sin(πt/12)</c>, averaged over each hour.</summary>
    private static double[] Sine(double mean, double swing) =>
        [.. Enumerable.Range(0, 24)
            .Select(t => mean + (swing * 12 / Math.PI * (Math.Cos(Math.PI * t / 12) - Math.Cos(Math.PI * (t + 1) / 12))))];
}
