using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Fitting;
using Hospital.Training.Visits;

namespace Hospital.Tests.Training;

/// <summary>Each history is drawn from a known model, which the fit must find again.</summary>
public sealed class FitTests
{
    [Theory]
    [InlineData("{'distribution': 'exponential', 'meanHours': 3}", "exponential")]
    [InlineData("{'distribution': 'lognormal', 'meanHours': 3, 'sdHours': 2.5}", "lognormal")]
    [InlineData("{'distribution': 'weibull', 'meanHours': 3, 'sdHours': 0.9}", "weibull")]
    [InlineData("{'distribution': 'empirical', 'meanHours': 3, 'quantilesHours': [0.9, 1, 1.1, 5, 5.1]}", "empirical")]
    public void The_simplest_distribution_that_fits_is_found_though_a_third_is_censored(string truth, string name)
    {
        var (drawn, random) = (Read(Make.Quoted(truth)), new Random(1));
        var lengths = Enumerable.Range(0, 20_000).Select(_ => (Stay: drawn.Draw(random), Watched: 9 * random.NextDouble()));
        var observed = lengths.Select(length => new ObservedDuration(Math.Min(length.Stay, length.Watched), length.Stay <= length.Watched));

        var json = DurationFit.Stay(new CensoredSample(observed));

        Assert.Equal(name, json["distribution"]!.ToString());
        Assert.Equal(3, Read(json.ToJsonString()).MeanHours, 0.09);
        Assert.Equal(drawn.Quantile(0.8), Read(json.ToJsonString()).Quantile(0.8), 0.2);

        static Distribution Read(string text) => DistributionReader.Read(new JsonCursor(System.Text.Json.JsonElement.Parse(text)));
    }

    [Fact]
    public void Beds_arrivals_stays_patience_and_slowdown_are_recovered_and_a_rare_class_is_pooled()
    {
        var day = Enumerable.Range(0, 24).Select(hour => hour is >= 8 and < 20 ? 4.5 : 1.5).ToArray();
        var truth = Make.SiteOf($$"""
            'beds': 12, 'classes': [
              {'id': '1', 'arrivalsPerHour': 0.002, 'stay': {'distribution': 'exponential', 'meanHours': 3} },
              {'id': '2', 'arrivalsPerHour': [{{string.Join(',', day)}}], 'stay': {'distribution': 'gamma', 'meanHours': 2, 'sdHours': 1},
               'patience': {'distribution': 'exponential', 'meanHours': 5} },
              {'id': '3', 'arrivalsPerHour': 1, 'stay': {'distribution': 'gamma', 'meanHours': 3, 'sdHours': 1},
               'slowdown': {'hoursPerHourWaited': 0.2, 'upToHours': 100} }]
            """, "'timeZone': 'Asia/Tokyo',");
        var stated = Make.SiteOf("'classes': [{'id': '1'}, {'id': '2', 'targetMinutes': 30}, {'id': '3'}]", "'timeZone': 'Asia/Tokyo',");

        var fit = new SiteFit(stated).Add(VisitLog.Of(stated.Units[0], Replayer.StaysOf(stated, Histories.Draw(truth, days: 364))));

        var unit = SiteReader.Read(fit.ToSiteFile(["A \"comment\"\n}"]), "fitted").Units[0];
        Assert.Equal((12, 30), (unit.Areas[0].Beds.Count, unit.Classes[1].TargetMinutes));
        Assert.All(unit.Classes[1].Arrivals!.Values.Index(), rate => Assert.Equal(1, rate.Item / day[rate.Index % 24], 0.15));
        Assert.Equal(2, unit.Classes[1].Stay!.MeanHours, 0.04);
        Assert.Equal(5, unit.Classes[1].Patience!.MeanHours, 0.5);
        Assert.Equal(0.2, Assert.IsType<Slowdown.ByWait>(unit.Classes[2].Slowdown).HoursPerHourWaited, 0.03);
        Assert.Equal(3, unit.Classes[2].Stay!.MeanHours, 0.1);
        Assert.Equal((null, null), (unit.Classes[1].Slowdown, unit.Classes[2].Patience));
        Assert.Contains("pooled", fit.Estimates.Single(finding => finding is { Of: "1", Key: "stay" }).Basis);
    }
}
