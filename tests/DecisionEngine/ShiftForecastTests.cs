using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Tests.Policies;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class ShiftForecastTests
{
    /// <summary>Three patients an hour for each of two areas, which have four nurses each.</summary>
    internal static readonly string TwoAreas = ComingArrivalsTests.TwoAreasText("3", "3", "{'policy': 'fluid', 'safety': 0}");

    [Fact]
    public void A_plan_goes_by_the_forecast_and_says_so()
    {
        var usual = Given("06:00").WaitUntil("07:00").Plans[^1];

        var plan = Given("06:00").Record(Surge("06:00")).WaitUntil("07:00").Plans[^1];

        Assert.Equal((null, 4), (usual.Forecast, usual.Areas[0].Nurses));
        Assert.Equal((At("06:00"), 96, 72), (plan.Forecast!.MadeAt, plan.Forecast.Arrivals, plan.Forecast.UsualArrivals));
        Assert.Equal(6, plan.Areas[0].Nurses);
        Assert.Contains("about 72 more forecast this shift, 2 times as many as usual.", plan.Areas[0].Reason.Text);
        Assert.Contains("about 24 more forecast this shift, a third fewer than usual.", plan.Areas[1].Reason.Text);
        Assert.True(plan.Areas[0].UsualWaitMinutes > 3 * usual.Areas[0].UsualWaitMinutes);
    }

    [Fact]
    public void A_forecast_leads_to_no_decision_and_leaves_the_plan_in_force()
    {
        var scenario = Given("06:00").When(Arrival("a", "07:30", "1")).WaitUntil("08:00");
        var decisions = scenario.Decisions.Count;

        scenario.Record(Surge("08:00"));

        Assert.Equal(decisions, scenario.Decisions.Count);
        Assert.Null(scenario.When(Arrival("b", "08:01", "1")).WaitUntil("18:59").Unit.Plan!.Forecast);
    }

    [Fact]
    public void A_preview_and_a_challenger_go_by_it_too()
    {
        var scenario = Given("06:00");
        var setup = scenario.Engine.Configuration!;
        var challenger = setup.Find("ed", PolicyKind.Staffing)! with { Role = PolicyRole.Challenger };
        scenario.Restart(setup with { Policies = setup.Policies.Add(challenger) });
        Assert.Equal(4, Preview(scenario).Areas[0].Nurses);

        Assert.Equal(6, Preview(scenario.Record(Surge("06:00"))).Areas[0].Nurses);
        Assert.Equal(2, Preview(scenario.Record(Surge("06:00", firstShare: 0.25))).Areas[0].Nurses);
        Assert.Equal(2, scenario.WaitUntil("07:00").Plans.Single(plan => plan.Challenger).Areas[0].Nurses);
    }

    [Theory]
    [InlineData("01:00", "01:00", 24, true)]
    [InlineData("00:59", "01:00", 24, false)]
    [InlineData("06:00", "06:00", 12, true)]
    [InlineData("06:00", "06:00", 11, false)]
    [InlineData("06:00", "08:00", 24, false)]
    public void It_is_used_only_while_it_is_fresh_and_covers_the_shift(string madeAt, string from, int hours, bool isUsed)
    {
        var forecast = Surge(madeAt) with { From = At(from), PerHour = [.. Enumerable.Repeat(8.0, hours)] };

        var plan = Given("06:00").Record(forecast).WaitUntil("07:00").Plans[^1];

        Assert.Equal((isUsed, isUsed ? 6 : 4), (plan.Forecast is not null, plan.Areas[0].Nurses));
    }

    [Theory]
    [InlineData("UTC", "2026-03-02T06:00:00Z", 78)]
    [InlineData("Asia/Kolkata", "2026-03-02T00:00:00Z", 84)]
    [InlineData("America/New_York", "2026-03-08T06:00:00Z", 126)]
    public void Its_hours_are_real_ones_whatever_the_local_clock_does(string zone, string madeAt, int arrivals)
    {
        // Hour h of the forecast has h arrivals. The shift starts 1, 1.5 and, as the clocks go forward, 5 hours into it.
        var scenario = new Scenario(SiteOf(TwoAreas, $"'timeZone': '{zone}',"), At(madeAt));

        scenario.Record(Surge(madeAt) with { PerHour = [.. Enumerable.Range(0, 24).Select(hour => (double)hour)] });

        Assert.Equal(arrivals, Preview(scenario).Forecast!.Arrivals);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1e9)]
    public void Nonsense_in_the_journal_reaches_no_plan_and_displaces_nothing(double arrivals)
    {
        var nonsense = Surge("06:30") with { PerHour = [.. Enumerable.Repeat(arrivals, 24)] };

        Assert.Null(Given("06:30").Record(nonsense).WaitUntil("07:00").Plans[^1].Forecast);
        Assert.Equal(At("06:00"), Given("06:30").Record(Surge("06:00")).Record(nonsense).WaitUntil("07:00").Plans[^1].Forecast!.MadeAt);
    }

    [Fact]
    public void A_forecast_by_a_clock_that_was_ahead_is_never_used()
    {
        var madeDuringJump = Given("03:00").JumpClock("06:00").Record(Surge("06:00")).JumpClock("03:00");
        var storedAfterJump = Given("03:00").Record(Surge("06:00"));

        Assert.Null(madeDuringJump.WaitUntil("07:00").Plans[^1].Forecast);
        Assert.Null(storedAfterJump.WaitUntil("07:00").Plans[^1].Forecast);
    }

    [Fact]
    public void It_outlives_a_renaming_but_its_shares_go_with_the_classes()
    {
        var text = SiteText(TwoAreas).Replace(Quoted("'id': 'ed'"), Quoted("'id': 'emergency', 'aliases': ['ed']"));
        var scenario = Given("06:00").Record(Surge("06:00"));

        scenario.Restart(SiteReader.Read(text.Replace("\"2\"", "\"minor\""), "site.json"));

        var plan = scenario.WaitUntil("07:00").Plans[^1];
        Assert.Equal(("emergency", 96, 4), (plan.Unit, plan.Forecast!.Arrivals, plan.Areas[0].Nurses));
    }

    [Fact]
    public void The_audit_recomputes_a_plan_from_the_journals_forecast_and_from_nothing_else()
    {
        var journal = Given("06:00").Record(Surge("06:00")).WaitUntil("07:00").Journal;

        Assert.Empty(Audit.Run(CopyOf(journal, Surge("06:00"))).Differences);
        Assert.Single(Audit.Run(CopyOf(journal, Surge("06:00", firstShare: 0.25))).Differences);
    }

    [Fact]
    public void It_is_kept_through_restarts_and_retention_and_the_audit_holds()
    {
        using var folder = new Scratch();
        using var journal = new SqliteStore(folder.Root).Open("test");
        journal.AcquireLease(force: true);
        var scenario = new Scenario(SiteOf(TwoAreas), At("23:00"), journal);

        // A roster just after midnight is planned by a forecast from before that day's snapshot, at which retention cuts.
        for (var day = 0; day < 6; day++)
        {
            var evening = scenario.Now;
            scenario.Record(Surge($"{evening}")).WaitUntil(evening + Duration.FromHours(1)).Restart(scenario.Engine.Configuration!);
            scenario.Restart(scenario.Engine.Configuration!).When(Event("shift", $"{evening + Duration.FromHours(2)}", "'nurses': 9"));
            Assert.Equal(evening, scenario.Unit.Plan!.Forecast!.MadeAt);

            scenario.WaitUntil(evening + Duration.FromDays(1));
            journal.Prune(scenario.Now - Duration.FromDays(2), Duration.FromDays(1));
        }

        Assert.NotNull(journal.BaseSnapshot()!.Units[0].Forecast);
        Assert.Empty(Audit.Run(journal).Differences);
    }

    private static Scenario Given(string now) => Scenario.Given(TwoAreas, now);

    /// <summary>Eight patients an hour for a day, where six are usual.</summary>
    private static ForecastMade Surge(string at, double firstShare = 0.75)
    {
        var shares = new Dictionary<string, double> { ["1"] = firstShare, ["2"] = 1 - firstShare };
        return new ForecastMade("ed", At(at), At(at), [.. Enumerable.Repeat(8.0, 24)], shares);
    }

    private static NurseAssignment Preview(Scenario scenario) =>
        StatusReport.Preview(scenario.Engine, scenario.Engine.FindUnit("ed")!, scenario.Now)!;

    /// <summary>The same entries and decisions, but for the forecast.</summary>
    private static MemoryJournal CopyOf(IJournal journal, ForecastMade forecast)
    {
        var batch = new JournalBatch();
        foreach (var entry in journal.Entries(0, int.MaxValue))
            batch.Entries.Add(entry.Payload is ForecastMade ? entry with { Payload = forecast } : entry);
        batch.Decisions.AddRange(journal.DecisionsAfter(0, int.MaxValue));

        var copy = new MemoryJournal();
        copy.Commit(batch);
        return copy;
    }
}
