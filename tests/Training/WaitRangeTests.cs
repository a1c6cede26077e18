using Hospital.DecisionEngine.Events;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using Hospital.Training.Forecasting;
using Hospital.Training.Outlook;
using NodaTime;
using static Hospital.Tests.Harness.Make;
using Gamma = MathNet.Numerics.Distributions.Gamma;

namespace Hospital.Tests.Training;

/// <summary>The simulated rest of a wait, against cases whose answer is known.</summary>
public sealed class WaitRangeTests
{
    private const string TwoHours = "'stay': {'distribution': 'exponential', 'meanHours': 2}";

    /// <summary>As good as fixed.</summary>
    private const string TenHours = "'arrivalsPerHour': 0.001, 'stay': {'distribution': 'lognormal', 'meanHours': 10, 'sdHours': 0.011}";
    private const string OneClass = $"'classes': [{{'id': '3', {TenHours}}}]";

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void In_an_MMc_queue_it_is_the_Erlang_wait(int place)
    {
        var scenario = Scenario.Given($"'beds': 4, 'classes': [{{'id': '3', 'arrivalsPerHour': 1.5, {TwoHours}}}]")
            .When(Fill(4)).When(Enumerable.Range(1, 8).Select(each => Arrival($"v{each}", "08:00", "3")));

        var (low, high) = HoursOf(scenario, $"v{place}");

        // Four beds free two an hour, and the patient needs as many departures as their place in line.
        Assert.InRange(Gamma.CDF(shape: place, rate: 2, low), 0.05, 0.15);
        Assert.InRange(Gamma.CDF(shape: place, rate: 2, high), 0.85, 0.95);
    }

    [Fact]
    public void A_patients_own_leaving_does_not_shorten_it()
    {
        const string Impatient = "'patience': {'distribution': 'exponential', 'meanHours': 0.75}";
        var scenario = Scenario.Given($"'beds': 4, 'classes': [{{'id': '3', 'arrivalsPerHour': 1, {TwoHours}, {Impatient}}}]");

        var (_, high) = HoursOf(scenario.When(Fill(4)).When(Arrival("v", "08:00", "3")), "v");

        // ln 10 / 2 is 1.15. The runs in which they stay would alone give ln 10 / (2 + 1 / 0.75), or 0.69.
        Assert.InRange(high, 0.9, 1.5);
    }

    [Theory]
    [InlineData("'bed': '2', 'status': 'cleaning'", 0.5)]
    [InlineData("'beds': 1", 0.5)]
    [InlineData("'bed': '2', 'status': 'closed'", 9.75)]
    public void A_bed_that_is_being_cleaned_comes_back_and_a_closed_one_does_not(string change, double hours)
    {
        var scenario = Scenario.Given($"'beds': ['1', '2'], 'turnoverMinutes': 45, {OneClass}")
            .When(Admission("a", "07:00", "3", bed: "1"), Event("capacity", "07:45", change), Arrival("v", "08:00", "3"));

        AssertAbout(hours, scenario);
    }

    [Fact]
    public void A_free_bed_that_does_not_suit_is_not_counted_on()
    {
        var scenario = Scenario.Given($"'beds': [{{'id': 'a', 'room': '1'}}, {{'id': 'b', 'room': '1'}}], {OneClass}").When(
            Admission("x", "07:00", "3", bed: "a"), Event("arrival", "08:00", "'visit': 'v', 'class': '3', 'needs': ['alone']"));

        AssertAbout(9, scenario);
    }

    [Fact]
    public void An_expected_discharge_brings_it_forward()
    {
        var scenario = Scenario.Given($"'beds': 1, {OneClass}").When(Fill(1))
            .When(Event("expected-discharge", "07:30", $"'visit': 'b0', 'when': '{At("10:00")}'"), Arrival("v", "08:00", "3"));

        var (low, high) = HoursOf(scenario, "v");

        Assert.InRange(low, 1.25, 2.25);
        Assert.Equal(9, high, tolerance: 0.05);
    }

    [Fact]
    public void The_coming_roster_counts()
    {
        var scenario = Scenario.Given($"'beds': 2, 'shifts': ['09:00', '21:00'], 'nurses': 1, {OneClass}")
            .When(Fill(1)).When(Arrival("v", "08:30", "3"));
        AssertAbout(8.5, scenario);

        AssertAbout(0.5, scenario.When(Event("shift", "08:30", "'nurses': 2")));
    }

    [Fact]
    public void A_boarder_leaves_when_the_ward_takes_them_and_an_assigned_bed_goes_to_nobody_else()
    {
        var units = $"[{{'id': 'ed', 'beds': 1, {OneClass}}}, {{'id': 'ward', 'beds': ['1'], {OneClass}}}]";
        var site = SiteReader.Read(Quoted($"{{'site': 'test', 'units': {units}}}"), "site.json");
        var scenario = new Scenario(site, At("00:00")).When(
            In("ward", Admission("w", "01:00", "3", bed: "1")), Admission("a", "07:00", "3"),
            Request("a", "07:30", "'to': 'ward', 'class': '3'"), Arrival("v", "08:00", "3"));
        AssertAbout(3, scenario);

        scenario.When(In("ward", Arrival("early", "07:00", "3")), Request("a", "08:00", "'to': 'ward', 'class': '3', 'bed': '1'"));

        AssertAbout(3, scenario);
        Assert.Equal("over 12 h", RangeOf(scenario, "early", "ward").TextAt(scenario.Now));
    }

    [Fact]
    public void A_boarder_whose_assigned_bed_is_ready_but_has_no_nurse_is_promised_nothing()
    {
        var units = $"[{{'id': 'ed', 'beds': ['1', '2'], 'nurses': 1, {OneClass}}}, {{'id': 'icu'}}]";
        var scenario = new Scenario(SiteReader.Read(Quoted($"{{'site': 'test', 'units': {units}}}"), "site.json"), At("00:00")).When(
            Admission("x", "07:00", "3", bed: "1"), In("icu", Admission("v", "07:00")),
            In("icu", Request("v", "08:00", "'to': 'ed', 'class': '3', 'bed': '2'")));

        Assert.Equal("their assigned bed 2, but no nurse is free there", scenario.Unit.Waiting[0].WaitingFor!.Text);
        Assert.Empty(Look(new WaitEstimator(), scenario).Ranges);
    }

    [Fact]
    public void A_stay_whose_date_has_come_ends_at_todays_discharge_hour()
    {
        var atThree = string.Join(',', Enumerable.Range(0, 24).Select(hour => hour == 15 ? 1 : 0));
        var stay = "'stay': {'distribution': 'lognormal', 'meanHours': 50, 'sdHours': 0.1}";
        var patients = $"{{'id': '3', 'arrivalsPerHour': 0.001, {stay}, 'dischargeHours': [{atThree}]}}";
        var scenario = Scenario.Given($"'beds': 1, 'classes': [{patients}]");

        var (low, high) = HoursOf(scenario.When(Fill(1)).When(Arrival("v", "2026-03-04T12:00:00Z", "3")), "v");

        Assert.Equal(3.1, low, tolerance: 0.06);
        Assert.Equal(3.9, high, tolerance: 0.06);
    }

    [Fact]
    public void A_forecast_surge_of_more_urgent_patients_lengthens_it()
    {
        var classes = $"[{{'id': '2', 'arrivalsPerHour': 0.01, {TwoHours}}}, {{'id': '3', 'arrivalsPerHour': 0, {TwoHours}}}]";
        var scenario = Scenario.Given($"'beds': 4, 'classes': {classes}").When(Fill(4)).When(Arrival("v", "08:00", "3"));
        var hours = Enumerable.Range(1, 24).Select(hour => new HourForecast(scenario.Now + Duration.FromHours(hour), new(4, []), null));
        var surge = new LiveForecast(scenario.Now, ForecastBasis.History, [], [.. hours], [], null, null);

        // Four come each hour for the two beds that are freed, so with the chance 1 in 2 the turn of this patient never comes.
        Assert.False(RangeOf(scenario, "v").IsOpenEnded);
        Assert.True(RangeOf(scenario, "v", forecast: surge).IsOpenEnded);
    }

    [Theory]
    [InlineData(12, 41, false, 0, "10 to 45 min")]
    [InlineData(12, 41, false, 20, "under 25 min")]
    [InlineData(12, 41, false, 42, "longer than expected")]
    [InlineData(50, 130, false, 0, "50 min to 2 h 30 min")]
    [InlineData(125, 400, false, 0, "2 to 7 h")]
    [InlineData(0, 0, false, 1, "under 5 min")]
    [InlineData(200, 720, true, 0, "3 h to over 12 h")]
    [InlineData(4320, 4320, true, 0, "over 72 h")]
    public void It_is_rounded_outward_and_counts_down(int low, int high, bool isOpenEnded, int minutesLater, string text)
    {
        var range = new WaitRange(At("00:00"), After(low), After(high), isOpenEnded);

        Assert.Equal(text, range.TextAt(After(minutesLater)));

        static Instant After(int minutes) => At("00:00") + Duration.FromMinutes(minutes);
    }

    [Fact]
    public void An_old_range_says_so_and_triage_voids_it()
    {
        var scenario = Scenario.Given($"'beds': 1, 'classes': [{{'id': '2', {TenHours}}}, {{'id': '3', {TenHours}}}]")
            .When(Fill(1)).When(Arrival("v", "08:30", "3"));
        var waits = Look(new WaitEstimator(), scenario);

        Assert.Equal("8 to 9 h", waits.TextFor(scenario.Unit.Waiting[0], At("08:31")));
        Assert.Equal("7 to 8 h (as of 1 h ago)", waits.TextFor(scenario.Unit.Waiting[0], At("09:30")));
        Assert.Null(waits.TextFor(scenario.When(Triage("v", "08:31", "2")).Unit.Waiting[0], At("08:31")));
    }

    [Fact]
    public void Ranges_that_were_too_short_are_owned_up_to_and_widened()
    {
        var scenario = Scenario.Given($"'beds': 1, {OneClass}").When(Admission("v0", "00:00", "3"));
        var estimator = new WaitEstimator();

        // The model's stay is ten hours, and each real one is twelve.
        for (var patient = 1; patient <= 30; patient++)
        {
            Look(estimator, scenario.When(Arrival($"v{patient}", scenario.Now.ToString(), "3")));
            var later = (scenario.Now + Duration.FromHours(12)).ToString();
            scenario.When(Discharge($"v{patient - 1}", later), Admission($"v{patient}", later, "3"));
        }

        // The first twenty are checked before any is widened.
        Assert.EndsWith("right 33% of the time lately, of 30.", Look(estimator, scenario).Note, StringComparison.Ordinal);
    }

    private static IEnumerable<UnitEvent> Fill(int beds) => Enumerable.Range(0, beds).Select(bed => Admission($"b{bed}", "07:00", "3"));

    private static UnitWaits Look(WaitEstimator estimator, Scenario scenario)
    {
        var census = OutlookCensus.Of(scenario.Engine, "ed", scenario.Now);
        return estimator.Next(census, WaitOutlook.Of(census, OutlookRules.Of(census)!));
    }

    private static WaitRange RangeOf(Scenario scenario, string visit, string unit = "ed", LiveForecast? forecast = null)
    {
        var census = OutlookCensus.Of(scenario.Engine, unit, scenario.Now);
        return WaitOutlook.Of(census, OutlookRules.Of(census)!, forecast)[visit];
    }

    private static (double Low, double High) HoursOf(Scenario scenario, string visit)
    {
        var range = RangeOf(scenario, visit);
        return ((range.Earliest - scenario.Now).TotalHours, (range.Latest - scenario.Now).TotalHours);
    }

    private static void AssertAbout(double hours, Scenario scenario)
    {
        var (low, high) = HoursOf(scenario, "v");
        Assert.Equal(hours, low, tolerance: 0.05);
        Assert.Equal(hours, high, tolerance: 0.05);
    }
}
