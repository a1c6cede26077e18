namespace Hospital.Benchmarks.Wards;

/// <summary>The wait under the planner's choice of beds, against two plain rules on the same patients.</summary>
internal static class BedChoiceStudy
{
    private const int Seeds = 5;

    private static readonly SyntheticWard[] Wards =
    [
        new("Mixed rooms", "1t 1t 2t 1 1 2 2 2 3 4 4", PerHour: 16, Alone: 0.08, Telemetry: 0.1),
        new("Double rooms", "2t 2t 2t 2 2 2 2 2 2 2 2 2 1 1", PerHour: 19, Alone: 0.1, Telemetry: 0.12),
        new("Bays of six", "4t 1t 1 1 1 6 6 6", PerHour: 18, Alone: 0.08, Telemetry: 0.08),
        new("Much isolation", "1t 1t 2t 1 1 1 1 1 1 2 2 4 4", PerHour: 15, Alone: 0.3, Telemetry: 0.1),
        new("Mostly women, much telemetry", "1t 2t 2t 4t 4t 1 1 2 4 4", PerHour: 18, Alone: 0.05, Telemetry: 0.35, Female: 0.75),
    ];

    public static IEnumerable<Figure> Measure()
    {
        foreach (var ward in Wards)
        {
            var planned = MeanOverSeeds(ward, run => run.MeanWaitByPlanner());
            var bestFit = MeanOverSeeds(ward, run => run.MeanWaitByBestFit());
            yield return new Figure($"Mean wait: {ward.Name}", planned, "min", "best fit", bestFit) { AtMost = 1 };
            yield return new Figure("", planned, "min", "first fit", MeanOverSeeds(ward, run => run.MeanWaitByFirstFit()));
        }
    }

    private static double MeanOverSeeds(SyntheticWard ward, Func<WardRun, double> play) =>
        Enumerable.Range(1, Seeds).Average(seed => play(new WardRun(ward, seed)));
}
