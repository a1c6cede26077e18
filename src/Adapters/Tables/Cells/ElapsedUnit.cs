using NodaTime;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>The unit of a column of waits or stays.</summary>
/// <param name="Name">As <c>--map</c> spells it.</param>
/// <param name="Length">Of one.</param>
/// <param name="Words">That stand for it anywhere in a header.</param>
/// <param name="Endings">That stand for it at the end of a header whose words are run together.</param>
internal sealed record ElapsedUnit(string Name, Duration Length, string[] Words, string[] Endings)
{
    // England's emergency care data set and the US survey of ED visits count minutes, and do not say so.
    public static readonly ElapsedUnit Minutes = new(
        "minutes",
        Duration.FromMinutes(1),
        Words: ["minutes", "minute", "mins", "min", "m", "lov"],
        Endings: ["minutes", "mins", "mmss", "timesincearrival", "derecduration"]);

    public static readonly ElapsedUnit Hours =
        new("hours", Duration.FromHours(1), Words: ["hours", "hour", "hrs", "hr", "h"], Endings: ["hours", "hrs", "hour", "hhmmss"]);

    public static readonly ElapsedUnit Seconds =
        new("seconds", Duration.FromSeconds(1), Words: ["seconds", "secs", "sec", "s"], Endings: ["seconds", "secs"]);

    public static readonly ElapsedUnit Days = new("days", Duration.FromDays(1), Words: ["days", "d"], Endings: ["days"]);

    public static readonly ElapsedUnit[] All = [Hours, Minutes, Seconds, Days];

    /// <summary>Null if the name gives none.</summary>
    public static ElapsedUnit? InName(string name)
    {
        // A single letter is a unit only at the end, as in "wait (h)".
        var words = CellParser.Words(name);
        var telling = words.Where((word, index) => word.Length > 1 || index == words.Length - 1).ToList();
        var joined = string.Concat(words);
        return Array.Find(All, unit => telling.Exists(word => unit.Words.Contains(word)))
            ?? Array.Find(All, unit => unit.Endings.Any(ending => joined.EndsWith(ending, StringComparison.Ordinal)));
    }
}
