using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Abandonment;

namespace Hospital.Reproduction;

/// <summary>Long, Shimkin, Zhang and Zhang.</summary>
internal static class AbandonmentPaper
{
    private static readonly int[] Arrivals = [30, 40, 80, 100, 160];

    /// <summary>Table 1.</summary>
    public static Unit FiveLevelEd { get; } = Cases.Read(new
    {
        id = "ed",
        beds = 100,
        classes = Arrivals.Select((rate, i) => new
        {
            id = $"{i + 1}",
            @protected = i < 2,
            arrivalsPerHour = rate,
            stay = Cases.Exponential(i + 1),
            cost = new { waiting = i < 2 ? 0 : 5 - i, exponent = 2, leaving = i < 2 ? 0 : 5 - i },
            patience = i < 2 ? null : new { distribution = "lomax", shape = 1, scaleHours = 1 },
        }),
    });

    public static void Write(Page page)
    {
        var unit = FiveLevelEd;
        var beds = unit.Train<TargetAllocationPolicy>(new PolicyChoice("target-allocation")).Beds[0][2..];
        var fluid = unit.Classes[2..].Select((c, i) => (Class: new FluidClass(c, Arrivals[i + 2] / (i + 3.0)), Beds: beds[i])).ToList();
        page.Table("abandonment", ["", "Beds, levels 3 to 5", "Queues", "Cost"],
        [
            ["Fluid, paper", "15.554, 15.114, 19.332", "43.126, 50.325, 80.640", "17,390"],
            ["Fluid, ours", List(beds, 3), List(fluid.Select(c => c.Class.Queue(c.Beds)), 3), $"{fluid.Sum(c => c.Class.Cost(c.Beds)):N0}"],
            ["`gc-mu-h`, paper", "15.76, 15.25, 19.28", "42.1, 49.9, 80.2", "18,027 ± 562"],
            .. ((string[])["gc-mu-h", "target-allocation", "best-order", "c-mu-theta", "acuity"]).Select(name =>
            {
                var report = unit.Simulate(unit.Priority(name), hours: 5000, warmup: 100);
                var classes = report.Classes.Values.Skip(2).ToList();
                return (string[])
                [
                    $"`{name}`, ours",
                    List(classes.Select(c => c.InBed.Mean), 2),
                    List(classes.Select(c => c.Waiting.Mean), 1),
                    report.Cost.Text(),
                ];
            }),
        ]);
    }

    private static string List(IEnumerable<double> values, int decimals) =>
        string.Join(", ", values.Select(value => value.ToString($"F{decimals}", null)));
}
