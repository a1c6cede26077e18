using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Scoring;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Reproduction.Forecasts;

/// <summary>Scores a year of daily forecasts of two days, on synthetic units whose true rates are known.</summary>
internal static class ForecastStudy
{
    private const int Hours = 48;
    private const int DaysScored = 365;
    private const int Seed = 101;

    private static readonly SyntheticDemand Town = new("Growth, seasons, holidays and weather", PerHour: 16)
    {
        GrowthPerYear = 0.04,
        Winter = 0.06,
        HasHolidays = true,
        Weather = 0.05,
    };

    private static readonly SyntheticDemand[] Units =
    [
        new("A steady ED", PerHour: 16),
        Town,
        Town with { Name = "The same, with no zone or holidays in its site file", SiteKnowsCalendar = false },
        Town with { Name = "The same, with eight weeks of history at first", Days = DaysScored + 56 },
        Town with { Name = "The same, with arrivals halved for ten weeks", FactorOnDay = day => day is >= 1530 and < 1600 ? 0.5 : 1 },
        Town with { Name = "A children's ED, with hard winters", PerHour = 4, Winter = 0.3, Weather = 0.12 },
        Town with { Name = "A ward", PerHour = 0.4, IsWard = true },
    ];

    public static void Write(Page page) => page.Table(
        "forecasts",
        [
            "Synthetic unit", "Arrivals: loss", "True rates", "Fading profile", "Past weeks", "In band",
            "Present: loss", "Past weeks", "In band",
        ],
        Units.AsParallel().AsOrdered().Select(Row).ToList());

    private static string[] Row(SyntheticDemand demand)
    {
        var drawn = demand.Draw(Seed);
        var site = demand.Site();
        var end = SyntheticDemand.Start + Duration.FromDays(demand.Days);
        var (forecasts, backtest) = new HistoryForecasts(site, site.Units[0], drawn.Stays, end)
            .From(end - Duration.FromDays(DaysScored), Duration.FromDays(1), Hours, new RunContext());

        var simple = new FadingProfile(site.Zone);
        var bySimple = new List<(CountForecast, int)>();
        var byTruth = new List<(CountForecast, int)>();
        foreach (var first in forecasts.Select(forecast => (int)(forecast.At - SyntheticDemand.Start).TotalHours))
        {
            while (simple.Hours < first)
                simple.Learn(drawn.Counts[simple.Hours]);

            foreach (var hour in Enumerable.Range(first, Hours))
            {
                bySimple.Add((simple.Forecast(hour), drawn.Counts[hour]));
                byTruth.Add((Moments.OfArrivals(drawn.Rates[hour], doubt: 0).AsEvents(), drawn.Counts[hour]));
            }
        }

        var arrivals = backtest.Arrivals!.All;
        var present = backtest.Present!.All;
        return
        [
            demand.Name,
            $"{arrivals.Forecast.PinballLoss:0.000}",
            $"{Score.Of(byTruth).PinballLoss:0.000}",
            $"{Score.Of(bySimple).PinballLoss:0.000}",
            $"{arrivals.PastWeeks.PinballLoss:0.000}",
            $"{arrivals.Forecast.Cover:0%}",
            $"{present.Forecast.PinballLoss:0.00}",
            $"{present.PastWeeks.PinballLoss:0.00}",
            $"{present.Forecast.Cover:0%}",
        ];
    }
}
