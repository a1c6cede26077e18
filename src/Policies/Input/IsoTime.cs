using NodaTime;
using NodaTime.Text;

namespace Hospital.Policies.Input;

/// <summary>ISO 8601 times as feeds write them.</summary>
internal static class IsoTime
{
    public const int FirstYear = 1900;
    public const int LastYear = 2299;

    private const string ToSeconds = "uuuu-MM-dd'T'HH:mm:ss;FFFFFFFFF";
    private const string ToMinutes = "uuuu-MM-dd'T'HH:mm";

    // Each also reads "Z".
    private const string OffsetWithColon = "o<G>";
    private const string OffsetWithoutColon = "o<I>";

    private static readonly OffsetDateTimePattern[] OffsetPatterns =
    [
        OffsetDateTimePattern.CreateWithInvariantCulture(ToSeconds + OffsetWithColon),
        OffsetDateTimePattern.CreateWithInvariantCulture(ToMinutes + OffsetWithColon),
        OffsetDateTimePattern.CreateWithInvariantCulture(ToSeconds + OffsetWithoutColon),
        OffsetDateTimePattern.CreateWithInvariantCulture(ToMinutes + OffsetWithoutColon),
    ];

    private static readonly LocalDateTimePattern[] LocalPatterns =
    [
        LocalDateTimePattern.CreateWithInvariantCulture(ToSeconds),
        LocalDateTimePattern.CreateWithInvariantCulture(ToMinutes),
    ];

    /// <summary>Null for text that is no such time, or whose year is out of range.</summary>
    /// <remarks>
    /// A time with no offset is local: in a repeated hour its first pass, and in a skipped hour moved forward by the gap.
    /// </remarks>
    public static Instant? Parse(string text, DateTimeZone zone) => Parse(text, zone, out _);

    /// <summary>The same, and whether the time had no offset.</summary>
    public static Instant? Parse(string text, DateTimeZone zone, out bool isLocal)
    {
        isLocal = false;
        var isoText = text.Replace(' ', 'T');
        foreach (var pattern in OffsetPatterns)
        {
            if (pattern.Parse(isoText).TryGetValue(default, out var time))
                return IsInRange(time.Year) ? time.ToInstant() : null;
        }

        isLocal = true;
        foreach (var pattern in LocalPatterns)
        {
            if (pattern.Parse(isoText).TryGetValue(default, out var time))
                return IsInRange(time.Year) ? zone.AtLeniently(time).ToInstant() : null;
        }

        return null;
    }

    private static bool IsInRange(int year) => year is >= FirstYear and <= LastYear;
}
