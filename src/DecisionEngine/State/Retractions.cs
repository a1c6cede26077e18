using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Reads a history as if its retracted events had never happened. A retraction can be retracted in turn.</summary>
internal static class Retractions
{
    private const int LongestChain = 16;

    public static bool Stands(this IEventHistory history, string id, int depth = 0) =>
        history.About(EventKey.RetractionsOf(id)) is var retractions
        && (retractions.Count == 0 || depth == LongestChain || !AnyStands(history, retractions, depth + 1));

    public static List<UnitEvent> Standing(this IEventHistory history, EventKey topic)
    {
        var standing = new List<UnitEvent>(history.About(topic));
        standing.RemoveAll(read => !history.Stands(read.Id));
        return standing;
    }

    public static IEnumerable<Instant> StandingCensuses(
        this IEventHistory history, string unit, Instant after, Instant before, bool latestFirst = false)
    {
        var censuses = history.Censuses(unit, after, before);
        return (latestFirst ? censuses.OrderByDescending(census => census.At) : censuses.OrderBy(census => census.At))
            .Where(census => history.Stands(census.Id)).Select(census => census.At);
    }

    /// <summary>The event, itself no retraction, on which a retraction bears; null if it has not come.</summary>
    public static UnitEvent? Subject(this IEventHistory history, Retraction retraction)
    {
        UnitEvent? subject = retraction;
        for (var depth = 0; depth < LongestChain && subject is Retraction link; depth++)
            subject = history.Find(link.Target);
        return subject is Retraction ? null : subject;
    }

    private static bool AnyStands(IEventHistory history, IReadOnlyList<UnitEvent> retractions, int depth) =>
        retractions.Any(retraction => history.Stands(retraction.Id, depth));
}
