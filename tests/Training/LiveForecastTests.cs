using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Events;
using Hospital.Tests.Harness;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Live;
using Hospital.Training.Forecasting.Stays;
using MathNet.Numerics.Distributions;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

public sealed class LiveForecastTests
{
    private static readonly Instant Now = At("08:00");

    [Fact]
    public void Reading_only_what_is_new_gives_the_stays_of_reading_the_whole_journal() => Seeded.Check(60, random =>
    {
        var site = RandomFeed.SiteOf(RandomFeed.Units);
        var scenario = new Scenario(site, At("23:00"));
        var following = new JournalStays(site);
        foreach (var batch in RandomFeed.DrawWithRequests(random, count: 30).Chunk(3))
        {
            scenario.Deliver(batch);

            Assert.Equal(Described(new JournalStays(site)), Described(following));
        }

        List<string> Described(JournalStays stays) => [.. stays.CatchUp(scenario.Journal, scenario.Now).Select(Describe).Order()];

        static string Describe(SiteStay stay) => $"{stay}";
    });

    [Fact]
    public void A_full_emergency_department_foretells_requests_for_the_ward()
    {
        var site = RandomFeed.SiteOf(["ed", "ward"], unit: "'beds': 100");
        var now = LocalHours.UnixHours(Now);
        var random = new Random(1);
        var stays = new List<SiteStay>();
        for (var hour = now - (90 * 24); hour < now; hour += Exponential.Sample(random, rate: 1))
        {
            // They come in coachloads, and half ask for a bed some four hours later.
            for (var patient = 0; patient < 6; patient++)
                AddVisit(hour, hour + Exponential.Sample(random, rate: 0.25), asks: random.Chance(0.5));
        }

        var onUsualDay = AskedInFourHours();
        for (var patient = 0; patient < 30; patient++)
            AddVisit(now - 0.5, double.PositiveInfinity, asks: false);

        // Of 30 more, half will ask, and 1 − 1/e of those within four hours: 9.5. A sign is never wholly believed.
        Assert.InRange(AskedInFourHours() - onUsualDay, 5, 11);

        void AddVisit(double arrival, double end, bool asks)
        {
            var hasAsked = asks && end <= now;
            var span = new StaySpan(arrival, end <= now ? end : double.PositiveInfinity);
            stays.Add(new SiteStay("", "ed", span, hasAsked ? "ward" : null, span.End));
            if (hasAsked)
                stays.Add(new SiteStay("", "ward", new StaySpan(end, end + 5), RequestedUnit: null, end + 5));
        }

        double AskedInFourHours() => new LearntUnit(site.Units[1], new SiteModels(site), stays, Now)
            .Forecast(new LiveCensus(Now, [], 100))!.Hours[3].BedsAsked!.Mean;
    }

    [Fact]
    public void Beds_being_cleaned_count_as_spare_at_the_huddle_and_closed_or_blocked_ones_do_not()
    {
        var ward = Scenario.Given("'beds': ['1', '2', '3', {'id': '4a', 'room': '4'}, {'id': '4b', 'room': '4'}]", now: "08:00").When(
            Event("capacity", "07:00", "'bed': '1', 'status': 'cleaning'"),
            Event("capacity", "07:00", "'bed': '2', 'status': 'closed'"),
            Event("admission", "07:00", "'visit': 'v1', 'bed': '4a', 'needs': ['alone']"),
            Event("expected-discharge", "07:30", "'visit': 'v1', 'when': '2026-03-02T11:00:00Z'"));

        var census = LiveCensus.Of(ward.Engine.FindUnit("ed")!.State, Now);

        Assert.Equal(3, census.UsableBeds);
        Assert.Equal([new PresentPatient(HoursSoFar: 1, HoursToExpectedEnd: 3)], census.Patients);
    }

    [Fact]
    public async Task The_route_learns_from_the_journal_and_gives_the_huddle_the_last_day_and_its_record()
    {
        const string Truth = "'classes': [{'id': 'a', 'arrivalsPerHour': 2, 'stay': {'distribution': 'exponential', 'meanHours': 10}}]";
        var history = Histories.Draw(SiteOf(Truth), days: 20, from: Now - Duration.FromDays(20)).FindAll(made => made.At <= Now);
        await using var server = await Hosted.StartAsync(access: null, SiteOf("'beds': 25", site: "'huddles': ['07:30', '13:30'],"));
        await server.SendAsync([.. history]);
        var present = history.OfType<Arrival>().Count() - history.OfType<Discharge>().Count();

        using var answer = await server.AskAsync("GET", "/api/v1/units/ed/forecast");
        var json = JsonNode.Parse(await answer.Content.ReadAsStringAsync(Wait.Cancel))!;

        var huddle = json["huddle"]!;
        var staying = Math.Exp(-5.5 / 10);
        Assert.Equal("history", (string)json["basis"]!);
        Assert.Equal(("2026-03-02T13:30:00Z", 25 - present), ((string)huddle["at"]!, (int)huddle["spareNow"]!));
        Assert.Equal(11, Mean("asked"), tolerance: 2.5);
        Assert.Equal(25 - (present * staying) - (20 * (1 - staying)), Mean("spare"), tolerance: 2.5);
        Assert.Equal(48, (double)json["hours"]![23]!["bedsAsked"]!["mean"]!, tolerance: 6.0);
        Assert.Equal(25 - present - Mean("asked") + Mean("freed"), Mean("spare"), tolerance: 0.01);
        Assert.InRange((double)json["record"]!["present"]!, 0.7, 0.97);

        var past = json["past"]!.AsArray();
        var cameInLastDay = history.OfType<Arrival>().Count(came => came.At >= Now - Duration.FromDays(1));
        Assert.Equal(cameInLastDay, past.Sum(hour => (int)hour!["arrivals"]!));
        Assert.Equal(present, (int)past[^1]!["present"]!);
        Assert.All(past, hour => Assert.Equal((string)hour!["end"]!, (string)hour["expected"]!["end"]!));

        double Mean(string count) => (double)huddle[count]!["mean"]!;
    }
}
