using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Whether a unit's feed has been quiet for so long that its advice should not be trusted.</summary>
/// <param name="Unit">Its id.</param>
/// <param name="LastEventAt">Null if nothing has come.</param>
/// <param name="Allowed">How long it may be quiet.</param>
/// <param name="Silent">It has been quiet for longer, or the whole site has been for longer than its busiest unit may.</param>
internal sealed record FeedStaleness(string Unit, Instant? LastEventAt, Duration Allowed, bool Silent)
{
    /// <summary>One for each of the site's units, in listed order.</summary>
    public static List<FeedStaleness> Of(Site site, IReadOnlyList<UnitMetrics> metrics, Instant now)
    {
        var feeds = site.Units.Select(unit => OfUnitAlone(site, unit, metrics, now)).ToList();

        if (feeds.Max(feed => feed.LastEventAt) is { } lastEventOfSite && FeedSilence.OfSite(site, lastEventOfSite, now))
            return feeds.ConvertAll(feed => feed with { Silent = true });

        return feeds;
    }

    private static FeedStaleness OfUnitAlone(Site site, Unit unit, IReadOnlyList<UnitMetrics> metrics, Instant now)
    {
        var lastEventAt = metrics.FirstOrDefault(measured => measured.Unit == unit.Id)?.LastEventAt;
        var silent = lastEventAt is null || FeedSilence.OfUnit(site, unit, lastEventAt.Value, now);
        return new FeedStaleness(unit.Id, lastEventAt, FeedSilence.Allowed(site, unit, now), silent);
    }
}
