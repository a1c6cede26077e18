using Hospital.Host.Board;
using Hospital.Tests.Harness;
using Hospital.Training.Forecasting;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

/// <summary>What the pages say, which needs no browser.</summary>
public sealed class BoardWordsTests
{
    private const string Model = "'patientsPerNurse': 1, 'stay': {'distribution': 'exponential', 'meanHours': 1}";

    [Fact]
    public async Task A_plan_that_takes_a_nurse_from_protected_patients_says_so_first_and_keeps_the_roster_apart_from_the_usual_split()
    {
        var site = SiteOf($$"""
            'shifts': ['08:00', '20:00'], 'staffing': 'balancing',
            'areas': [{'id': 'main', 'nurses': 1, 'classes': ['2']},
                      {'id': 'resus', 'name': 'Resuscitation', 'nurses': 3, 'minNurses': 2, 'classes': ['1']}],
            'classes': [{'id': '1', 'name': 'Critical', 'protected': true, 'arrivalsPerHour': 0.5, {{Model}}},
                        {'id': '2', 'arrivalsPerHour': 3, {{Model}}}]
            """);
        await using var server = await Hosted.StartAsync(null, site);
        var roster = string.Join(',', "ABCD".Select(nurse => $"{{'id': 'RN {nurse}', 'area': 'resus'}}"));
        await server.SendAsync([.. Enumerable.Range(0, 9).Select(i => Arrival($"v{i}", "07:00", "2"))]);
        await server.SendAsync(Event("shift", "08:00", $"'nurses': [{roster}]"));
        var resus = (await server.Engine.GetUnitAsync("ed", Wait.Cancel))!.Plan!.Areas[1];

        var page = await server.TextOfAsync("/units/ed/shift");

        var cost = $"Its expected wait rises from {resus.UsualWaitMinutes} min to {resus.ExpectedWaitMinutes} min.";
        Assert.Matches($"Resuscitation gives up 1 nurse {cost} ⚠ Protected patients pay: Critical. . Main gains 1 nurse .* falls", page);
        Assert.Matches("Usual split On the roster Proposed .* Resuscitation 3 4 RN A RN B RN C RN D 2 ▼ 1 fewer", page);
    }

    [Fact]
    public async Task The_overview_lists_requests_oldest_first_with_the_advised_bed_or_what_stands_in_the_way()
    {
        await using var server = await Hosted.StartAsync(null, RandomFeed.SiteOf(["ed", "ward-4"], "'beds': ['b1', 'b2', 'b3']"));
        await server.SendAsync(
            In("ward-4", Admission("w1", "08:00", bed: "b1")),
            In("ward-4", Admission("w2", "08:00", bed: "b2")),
            Admission("late", "04:00", bed: "b1"),
            Admission("early", "04:00", bed: "b2"),
            Admission("away", "04:00", bed: "b3"),
            Request("late", "07:00", "'to': 'ward-4'"),
            Request("early", "05:30", "'to': 'old-ward-4'"),
            Event("request", "08:00", "'visit': 'away'"));

        var page = await server.TextOfAsync("/");

        Assert.Matches("Waiting for a bed 2 Boarding 3 longest 2 h 30 min .* ED 3 of 3 .* Ward 4 2 of 3 ", page);
        Assert.Matches("early ED · bed b2 Ward 4 2 h 30 min → Advised: bed b3 late .* 1 h Waiting for a bed.* away .* Outside", page);
    }

    [Fact]
    public async Task A_waiting_patient_has_a_cause_and_a_range_and_the_forecast_shows_its_notes_and_its_numbers()
    {
        var site = SiteOf($"'beds': 1, 'classes': [{{'id': '1', 'arrivalsPerHour': 0.5, {Model}}}]");
        await using var server = await Hosted.StartAsync(null, site);
        await server.SendAsync(Admission("in", "07:00", "1"), Arrival("first", "07:50", "1"), Arrival("second", "08:00", "1"));
        var forecast = await server.ForecastAsync();
        await Wait.Until("a range", async () => (await server.TextOfAsync("/units/ed")).Contains("to wait:", StringComparison.Ordinal));

        var page = await server.TextOfAsync("/units/ed");
        var overview = await server.TextOfAsync("/");

        Assert.Matches(@"first .* Waiting for a bed\. Still to wait: .*\d.* second .* a bed \D*\d.* should hold 4 waits in 5", page);
        Assert.Contains(forecast.Notes[0], page, StringComparison.Ordinal);
        Assert.Contains("Hourly arrivals: about 12 in the next 24 hours", page, StringComparison.Ordinal);
        Assert.Matches(@"Hour by hour .* Tue 3 Mar, 08:00 expected 0 to \d", page);
        Assert.Contains($"{HuddleWords.Range(forecast.Huddle!)} a rough forecast", overview, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(5, 5, 20, "Much as expected", "The last 24 hours brought 120, against about 120 expected.")]
    [InlineData(6, 6, 20, "Busier than expected", "The last 24 hours brought 144, against about 120 expected.")]
    [InlineData(4, 9, 20, "Busier than expected", "The last 6 hours brought 54, against about 30 expected.")]
    [InlineData(5, 5, 26, "Fuller than expected", "At the last full hour 26 were here, against 15 to 25.")]
    [InlineData(4, 4, 20, "Quieter than expected", "The last 24 hours brought 96")]
    public void A_day_is_judged_against_what_had_been_expected(int earlier, int lastSixHours, int present, string headline, string evidence)
    {
        var expected = new HourForecast(Instant.MinValue, Between(2, 8), Between(15, 25));
        var arrivals = Enumerable.Repeat(earlier, 18).Concat(Enumerable.Repeat(lastSixHours, 6));
        var past = arrivals.Select(count => new PastHour(Instant.MinValue, count, present, expected));

        var verdict = DayVerdict.Of([.. past]);

        Assert.Equal((headline, headline[0] is 'B' or 'F'), (verdict.Headline, verdict.IsBad));
        Assert.StartsWith(evidence, verdict.Evidence, StringComparison.Ordinal);
    }

    [Fact]
    public void A_day_that_had_no_forecast_is_not_judged() =>
        Assert.Equal("Nothing to compare yet", DayVerdict.Of([new PastHour(Instant.MinValue, 99, 99, Expected: null)]).Headline);

    [Theory]
    [InlineData(-5, -1, "▲ 3 short", "1 to 5 short")]
    [InlineData(-2, 4, "1 spare", "2 short to 4 spare")]
    [InlineData(0, 4, "2 spare", "0 to 4 spare")]
    public void A_huddle_is_short_or_spare(int low, int high, string likely, string range)
    {
        var huddle = new HuddleForecast(Instant.MinValue, SpareNow: 0, Between(0, 0), Between(0, 0), Between(low, high));

        Assert.Equal((likely, range), (HuddleWords.Likely(huddle), HuddleWords.Range(huddle)));
    }

    private static CountForecast Between(int low, int high)
    {
        var middle = (low + high) / 2;
        return new CountForecast(middle, [low, low, .. Enumerable.Repeat(middle, CountForecast.QuantileCount - 4), high, high]);
    }
}
