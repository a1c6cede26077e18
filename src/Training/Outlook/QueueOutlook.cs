using Hospital.Training.Forecasting;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <param name="At">When.</param>
/// <param name="Waiting">Patients.</param>
/// <param name="FreeBeds">Open beds with nobody in them, whether or not a nurse is free. Null where beds have no limit.</param>
internal sealed record ForecastPoint(Instant At, ForecastRange Waiting, ForecastRange? FreeBeds);

/// <summary>The next hours of a unit, simulated from its present census under its active policies.</summary>
internal sealed record QueueOutlook(IReadOnlyList<ForecastPoint> Points)
{
    public const int Hours = 8;

    private const double StepHours = 0.5;
    private const int PointCount = (int)(Hours / StepHours) + 1;

    /// <summary>A caller waits for it. Only a large unit with rooms takes so long.</summary>
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(5);

    public static QueueOutlook Of(OutlookCensus census, OutlookRules rules, LiveForecast? forecast)
    {
        var runs = new OutlookRuns(census, rules, Hours, forecast).Observe(Observe, Budget);

        var points = new ForecastPoint[PointCount];
        for (var point = 0; point < PointCount; point++)
            points[point] = Summarise(census.At + Duration.FromHours(point * StepHours), runs.ConvertAll(run => run[point]));

        return new QueueOutlook(points);
    }

    private static Sample[] Observe(UnitSimulation simulation)
    {
        var samples = new Sample[PointCount];
        for (var point = 0; point < PointCount; point++)
        {
            simulation.RunUntil(point * StepHours);
            samples[point] = new Sample(simulation.Waiting, simulation.Occupancy.FreeBeds());
        }

        return samples;
    }

    private static ForecastPoint Summarise(Instant at, List<Sample> samples)
    {
        var waiting = ForecastRange.Of(samples.Select(sample => (double)sample.Waiting));
        var bedsAreLimited = samples[0].FreeBeds is not null;
        var freeBeds = bedsAreLimited ? ForecastRange.Of(samples.Select(sample => (double)sample.FreeBeds!.Value)) : null;
        return new ForecastPoint(at, waiting, freeBeds);
    }

    private readonly record struct Sample(int Waiting, int? FreeBeds);
}
