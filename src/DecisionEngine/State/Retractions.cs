using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Reads a history as if its retracted events had never happened. A retraction can be retracted in turn.</summary>
internal static class Retractions
{
    /// <summary>Ends a chain of retractions that goes round in a circle.</summary>
    private const int LongestChain = 16;

    /// <summary>Whether an event counts: nothing retracts it, or whatever does is itself retracted.</summary>
    public static bool Stands(this IEventHistory history, string id) => Stands(history, id, depth: 0);

    public static List<UnitEvent> Standing(this IEventHistory history, EventKey key)
    {
        var standing = new List<UnitEvent>(history.About(key));
        standing.RemoveAll(unitEvent => !history.Stands(unitEvent.Id));
        return standing;
    }

    /// <summary>The time of a unit's first census that stands, strictly between two times.</summary>
    public static Instant? FirstStandingCensus(this IEventHistory history, string unit, Instant after, Instant before) =>
        FirstThatStands(history, history.Censuses(unit, after, before).OrderBy(census => census.At));

    /// <summary>The time of a unit's last census that stands, strictly before a time.</summary>
    public static Instant? LastStandingCensus(this IEventHistory history, string unit, Instant before) =>
        FirstThatStands(history, history.Censuses(unit, Instant.MinValue, before).OrderByDescending(census => census.At));

    /// <summary>The event, itself no retraction, on which a retraction bears; null if it has not come.</summary>
    public static UnitEvent? Subject(this IEventHistory history, Retraction retraction)
    {
        for (var depth = 0; depth < LongestChain; depth++)
        {
            var target = history.Find(retraction.Target);
            if (target is not Retraction next)
                return target;

            retraction = next;
        }

        return null;
    }

    private static bool Stands(IEventHistory history, string id, int depth)
    {
        if (depth == LongestChain)
            return true;

        var retractions = history.About(EventKey.RetractionsOf(id));
        for (var index = 0; index < retractions.Count; index++)
        {
            if (Stands(history, retractions[index].Id, depth + 1))
                return false;
        }

        return true;
    }

    private static Instant? FirstThatStands(IEventHistory history, IEnumerable<(Instant At, string Id)> censuses)
    {
        foreach (var census in censuses)
        {
            if (history.Stands(census.Id))
                return census.At;
        }

        return null;
    }
}
