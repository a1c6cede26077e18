using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Reproduction.Forecasts;
using Hospital.Tests.Harness;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Scoring;
using Hospital.Training.Forecasting.Stays;
using Hospital.Training.Simulation;
using MathNet.Numerics.Distributions;
using NodaTime;

namespace Hospital.Tests.Training;

public sealed class ForecastTests
{
    private const string Model = "'classes': [{'id': 'a', 'arrivalsPerHour': 10, 'stay': {'distribution': 'exponential', 'meanHours': 4}}]";

    private static readonly Site Bare = Make.SiteOf("'beds': 100");
    private static readonly double Start = LocalHours.UnixHours(Histories.Start);
    private static readonly JsonSerializerOptions Json = EngineJson.Configure(new JsonSerializerOptions());

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void The_number_present_follows_the_closed_form_of_a_unit_with_no_queue(double partOfHour)
    {
        var now = (60 * 24) + partOfHour;
        List<StaySpan> stays = [.. Memoryless(days: 61), .. Enumerable.Repeat(Stay(now - 0.3, double.PositiveInfinity), 60)];
        var present = stays.Count(stay => stay.Arrival <= Start + now && stay.End > Start + now);

        var hours = ForecastAt(now, stays).Hours;

        foreach (var ahead in (int[])[1, 4, 24])
        {
            var staying = Math.Exp(-ahead / 4.0);
            var variance = (present * staying * (1 - staying)) + (40 * (1 - staying));
            var forecast = hours[ahead - 1].Present!;
            Assert.Equal((present * staying) + (40 * (1 - staying)), forecast.Mean, tolerance: 2.5);
            Assert.Equal(2 * 1.2816 * Math.Sqrt(variance), forecast.High - forecast.Low, tolerance: 2.5);
        }
    }

    [Fact]
    public void Time_so_far_tells_who_is_about_to_leave()
    {
        var sixHoursEach = Memoryless(days: 30).Select(stay => stay with { End = stay.Arrival + 6 }).ToList();
        var nearlyDone = Enumerable.Repeat(Stay(720 - 5.5, double.PositiveInfinity), 50);
        var justCome = Enumerable.Repeat(Stay(720 - 0.5, double.PositiveInfinity), 50);

        var withNearlyDone = ForecastAt(720, [.. sixHoursEach, .. nearlyDone]).Hours[1].Present!.Mean;
        var withJustCome = ForecastAt(720, [.. sixHoursEach, .. justCome]).Hours[1].Present!.Mean;

        Assert.Equal(50, withJustCome - withNearlyDone, tolerance: 8.0);
    }

    [Fact]
    public void Nothing_after_a_forecasts_time_changes_it() => Seeded.Check(4, random =>
    {
        var now = 24 * (16 + (10 * random.NextDouble()));
        var whole = Memoryless(days: 30, seed: random.Next()).Select(stay => WithExpectation(stay, hoursBefore: 3, lateBy: 1)).ToList();
        var known = whole.Where(stay => stay.Arrival <= Start + now).Select(stay => stay with
        {
            End = stay.End <= Start + now ? stay.End : double.PositiveInfinity,
            Expectations = [.. stay.Expectations!.Where(said => said.SaidAt <= Start + now)],
        });

        var inBacktest = Forecasts(whole).From(At(now) - Duration.FromHours(14), Duration.FromHours(7), 24, new RunContext()).Forecasts[2];

        Assert.Equal(JsonSerializer.Serialize(ForecastAt(now, known), Json), JsonSerializer.Serialize(inBacktest, Json));
    });

    [Fact]
    public void Its_spread_grows_with_its_own_errors_so_that_the_bands_stay_honest()
    {
        // Patients come in fours, so every count varies four times as much as the formulas say.
        var stays = Memoryless(days: 120, perHour: 4).SelectMany(stay => Enumerable.Repeat(stay, 4));

        var backtest = Forecasts(stays).From(At(60 * 24), Duration.FromHours(7), 12, new RunContext()).Backtest;

        Assert.InRange(backtest.Arrivals!.All.Forecast.Cover, 0.74, 0.87);
        Assert.InRange(backtest.Present!.All.Forecast.Cover, 0.74, 0.87);
    }

    [Fact]
    public void It_beats_past_weeks_and_is_calibrated_where_weather_moves_arrivals_and_stays()
    {
        var demand = new SyntheticDemand("town", PerHour: 10) { Days = 150, Weather = 0.08 };
        var end = SyntheticDemand.Start + Duration.FromDays(150);
        var forecasts = new HistoryForecasts(Bare, Bare.Units[0], demand.Draw(seed: 2).Stays, end);

        var backtest = forecasts.From(SyntheticDemand.Start + Duration.FromDays(60), Duration.FromHours(7), 8, new RunContext()).Backtest;

        foreach (var scores in (CountBacktest[])[backtest.Arrivals!, backtest.Present!])
        {
            Assert.InRange(scores.All.Forecast.PinballLoss / scores.All.PastWeeks.PinballLoss, 0.5, 0.96);
            Assert.All(scores.All.Forecast.Calibration, (share, quantile) => Assert.Equal((quantile + 1) / 20.0, share, tolerance: 0.06));
        }

        Assert.Equal([(1, 1), (2, 2), (3, 4), (5, 8)], backtest.Present!.ByHorizon.Select(group => (group.FromHour, group.ToHour)));
    }

    [Fact]
    public void A_wards_bands_for_beds_asked_and_freed_hold_as_often_as_they_should()
    {
        var stays = new SyntheticDemand("ward", PerHour: 1) { Days = 200, IsWard = true, Weather = 0.08 }.Draw(seed: 3).Stays;
        var moments = Enumerable.Range(0, 300).Select(step => SyntheticDemand.Start + Duration.FromHours((60 * 24) + (11 * step))).ToList();
        var forecaster = new UnitForecaster(Bare.Units[0], StayHistory.Of(Bare, stays, moments[0]), new SiteModels(Bare));
        var asked = new List<(CountForecast, int)>();
        var freed = new List<(CountForecast, int)>();
        foreach (var moment in moments)
        {
            var nextDay = forecaster.Project(moment, 24, Wait.Cancel)!.Counts.HourWithBeds(moment, 23);
            var from = LocalHours.UnixHours(moment);
            asked.Add((nextDay.BedsAsked!, stays.Count(stay => stay.Arrival >= from && stay.Arrival < from + 24)));
            freed.Add((nextDay.BedsFreed!, stays.Count(stay => stay.End > from && stay.End <= from + 24)));
        }

        Assert.InRange(Score.Of(asked).Cover, 0.76, 0.92);
        Assert.InRange(Score.Of(freed).Cover, 0.76, 0.92);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(9)]
    public void Expected_discharges_are_believed_as_far_as_they_have_come_true(double lateBy)
    {
        var ward = Memoryless(days: 100, perHour: 1, meanHours: 72).ToList();
        double Loss(IEnumerable<StaySpan> stays) => Forecasts(stays, endHour: 100 * 24)
            .From(At(60 * 24), Duration.FromHours(7), 6, new RunContext()).Backtest.Present!.All.Forecast.PinballLoss;

        var told = Loss(ward.Select(stay => WithExpectation(stay, hoursBefore: 20, lateBy)));

        // Arrivals are half of the variance, and no notice can take that away.
        Assert.InRange(told / Loss(ward), 0.6, 0.82);
    }

    [Fact]
    public void Those_who_were_there_when_the_history_began_and_stray_rows_are_no_quiet_weeks()
    {
        var all = Memoryless(days: 120, perHour: 1, meanHours: 200).Where(stay => stay.End > Start + (95 * 24));

        var forecast = ForecastAt(120 * 24, [Stay(-20_000, -19_990), .. all]);

        Assert.Equal(24, forecast.Hours.Sum(hour => hour.Arrivals.Mean), tolerance: 3.5);
        Assert.InRange(forecast.Hours.Average(hour => hour.Arrivals.High), 2, 3);
        Assert.Empty(forecast.Notes);
    }

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(0)]
    public void Arrivals_alone_give_no_number_present(double stayHours)
    {
        var forecast = ForecastAt(20 * 24, Memoryless(days: 20).Select(stay => stay with { End = stay.Arrival + stayHours }));

        Assert.All(forecast.Hours, hour => Assert.Null(hour.Present));
        Assert.Equal(240, forecast.Hours.Sum(hour => hour.Arrivals.Mean), tolerance: 15.0);
    }

    [Fact]
    public void With_too_little_history_it_uses_the_site_files_model_and_says_so()
    {
        var site = Make.SiteOf(Model);
        var thriceAsBusy = Memoryless(days: 16, perHour: 30).ToList();

        var early = Forecasts(thriceAsBusy, site).At(At(5 * 24), 24, new RunContext());
        var later = Forecasts(thriceAsBusy, site).At(At(15 * 24), 24, new RunContext());

        Assert.Equal((ForecastBasis.SiteFile, 10), (early.Basis, early.Hours[^1].Arrivals.Mean));
        Assert.Equal(40, early.Hours[^1].Present!.Mean, tolerance: 3.0);
        Assert.Contains("too little history: 5 days", Assert.Single(early.Notes));
        Assert.Equal(ForecastBasis.History, later.Basis);
        Assert.Equal(30, later.Hours.Average(hour => hour.Arrivals.Mean), tolerance: 1.5);
    }

    [Fact]
    public void A_model_whose_queue_grows_without_end_is_used_without_its_waits_and_said_to_be_overloaded()
    {
        var forecast = Forecasts(Memoryless(days: 2), Make.SiteOf($"'beds': 30, {Model}")).At(At(48), 24, new RunContext());

        Assert.Equal(40, forecast.Hours[^1].Present!.Mean, tolerance: 3.0);
        Assert.Contains("cannot keep up", forecast.Notes[1]);
    }

    [Fact]
    public void With_no_model_either_it_warns_and_under_a_day_it_refuses()
    {
        Assert.Contains("so this is rough", Assert.Single(ForecastAt(72, Memoryless(days: 3)).Notes));
        Assert.Contains("needs a day of history", Assert.Throws<InvalidInputException>(() => ForecastAt(20, Memoryless(days: 3))).Message);
    }

    [Fact]
    public void It_warns_of_a_silent_feed_and_of_lost_departures()
    {
        var losing = Memoryless(days: 20).Select((stay, index) => index % 100 == 50 ? stay with { End = double.PositiveInfinity } : stay);

        Assert.Contains("Nobody has come for 5 hours", Assert.Single(ForecastAt((20 * 24) + 5, Memoryless(days: 20)).Notes));
        Assert.Contains("departures may be missing", Assert.Single(ForecastAt(20 * 24, losing).Notes));
    }

    [Fact]
    public void An_export_that_goes_on_with_departures_alone_ends_at_its_last_arrival()
    {
        var stays = Memoryless(days: 20).ToList();

        Assert.Equal(LocalHours.FromUnixHours(stays[^1].Arrival), Forecasts(stays, endHour: 22 * 24).End);
        Assert.Equal(At((20 * 24) + 0.5), Forecasts(stays, endHour: (20 * 24) + 0.5).End);
    }

    private static Instant At(double hour) => LocalHours.FromUnixHours(Start + hour);

    private static StaySpan Stay(double arrival, double end) => new(Start + arrival, Start + end);

    private static StaySpan WithExpectation(StaySpan stay, double hoursBefore, double lateBy) =>
        stay with { Expectations = [new Expectation(Math.Max(stay.Arrival, stay.End - hoursBefore), When: stay.End - lateBy)] };

    private static IEnumerable<StaySpan> Memoryless(int days, double perHour = 10, double meanHours = 4, int seed = 1)
    {
        var random = new Random(seed);
        for (var hour = 0.0; hour < days * 24; hour += Exponential.Sample(random, perHour))
            yield return Stay(hour, hour + Exponential.Sample(random, 1 / meanHours));
    }

    private static HistoryForecasts Forecasts(IEnumerable<StaySpan> stays, Site? site = null, double? endHour = null)
    {
        site ??= Bare;
        return new HistoryForecasts(site, site.Units[0], stays, At(endHour ?? (stays.Max(stay => stay.Arrival) - Start)));
    }

    private static DatedForecast ForecastAt(double hour, IEnumerable<StaySpan> stays) =>
        Forecasts(stays).At(At(hour), 24, new RunContext());
}
