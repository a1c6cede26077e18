using Hospital.DecisionEngine.Worker;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class FeedStalenessTests
{
    private static readonly Site BusyAndQuiet = SiteReader.Read(
        Quoted("""
            {'site': 'test', 'units': [
              {'id': 'busy', 'classes': [{'id': '1', 'arrivalsPerHour': 20}]},
              {'id': 'quiet', 'classes': [{'id': '1', 'arrivalsPerHour': 0.5}]}]}
            """),
        "site.json");

    /// <summary>Two arrivals an hour are an event every 15 minutes, and 15 · ln 1000 is 104.</summary>
    [Theory]
    [InlineData("'arrivalsPerHour': 2", "", 104)]
    [InlineData("'arrivalsPerHour': 100", "", 30)]
    [InlineData("'arrivalsPerHour': 0.001", "", 48 * 60)]
    [InlineData("'name': 'no model'", "", 60)]
    [InlineData("'arrivalsPerHour': 2", "'silentAfterMinutes': 7,", 7)]
    public void The_allowed_gap_is_one_that_a_working_feed_rarely_passes(string model, string siteKeys, int minutes)
    {
        var site = SiteOf($"'classes': [{{'id': '1', {model}}}]", siteKeys);

        var feed = Assert.Single(FeedStaleness.Of(site, [], At("08:00")));

        Assert.Equal(Duration.FromMinutes(minutes), feed.Allowed);
    }

    [Theory]
    [InlineData("11:30", "11:00", "")]
    [InlineData("11:29", "11:50", "busy")]
    [InlineData("11:50", "01:00", "quiet")]
    [InlineData("11:50", null, "quiet")]
    [InlineData("11:29", "11:00", "busy quiet")]
    [InlineData(null, null, "busy quiet")]
    public void A_unit_is_silent_after_its_own_gap_or_when_the_whole_site_is(string? busyAt, string? quietAt, string silentUnits)
    {
        var feeds = FeedStaleness.Of(BusyAndQuiet, [LastHeard("busy", busyAt), LastHeard("quiet", quietAt)], At("12:00"));

        Assert.Equal(silentUnits, string.Join(' ', feeds.Where(feed => feed.Silent).Select(feed => feed.Unit)));
    }

    private static UnitMetrics LastHeard(string unit, string? time) => new(unit, 0, 0, 0, 0, time is null ? null : At(time), []);
}
