using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>The mean of the runs, and the range that holds four in five of them.</summary>
internal sealed record ForecastRange(double Mean, double Low, double High)
{
    public static ForecastRange Of(IEnumerable<double> runs)
    {
        var sorted = runs.Order().ToArray();
        return new(
            Math.Round(sorted.Average(), 1), SortedArrayStatistics.Quantile(sorted, 0.1), SortedArrayStatistics.Quantile(sorted, 0.9));
    }
}

/// <param name="At">When.</param>
/// <param name="Waiting">Patients.</param>
/// <param name="FreeBeds">Open beds with nobody in them, whether or not a nurse is free. Null where beds have no limit.</param>
internal sealed record ForecastPoint(Instant At, ForecastRange Waiting, ForecastRange? FreeBeds);

/// <summary>The next hours of a unit, simulated from its present census under its active policies.</summary>
internal sealed record Forecast(IReadOnlyList<ForecastPoint> Points)
{
    public const int Hours = 8;

    private const int Runs = 200;
    private const double Step = 0.5;

    public static Forecast Of(Unit model, ForecastInput start, IPriorityPolicy priority, IStaffingPolicy staffing)
    {
        // One thread, so that a forecast never takes every core from the engine.
        var experiment = new Experiment(model, Hours, 0, Runs, new RunContext { Threads = 1 })
        {
            HourOfWeek = HourlyProfile.HourOfWeek(start.At, model.Shifts.Zone),
            Start = (opening, random) => start.Open(model, opening, random),
        };
        var times = Enumerable.Range(0, (int)(Hours / Step) + 1).Select(step => step * Step).ToList();
        var runs = experiment.Bench.Each(Runs, run =>
        {
            var ward = experiment.Open(run, priority, staffing);
            return times.ConvertAll(hours =>
            {
                ward.RunUntil(hours);
                return (Waiting: ward.Occupancy.Waiting.ToArray().Sum(), Free: ward.Occupancy.FreeBeds());
            });
        });
        return new Forecast([.. times.Select((hours, i) => new ForecastPoint(
            start.At + Duration.FromHours(hours),
            ForecastRange.Of(runs.Select(run => (double)run[i].Waiting)),
            runs[0][i].Free is null ? null : ForecastRange.Of(runs.Select(run => (double)run[i].Free!))))]);
    }
}
