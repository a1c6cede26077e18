using NodaTime;
using NodaTime.Text;

namespace Hospital.Policies.Input;

/// <summary>ISO 8601 times as feeds write them.</summary>
internal static class IsoTime
{
    public const int FirstYear = 1900;
    public const int LastYear = 2299;

    private static readonly string[] Clocks = ["HH:mm:ss;FFFFFFFFF", "HH:mm"];
    private static readonly OffsetDateTimePattern[] WithOffset =
        [.. from offset in (string[])["G", "I"] from clock in Clocks select OffsetDateTimePattern.CreateWithInvariantCulture(
            $"uuuu-MM-dd'T'{clock}o<{offset}>")];

    private static readonly LocalDateTimePattern[] Local =
    [
        .. Clocks.Select(clock => LocalDateTimePattern.CreateWithInvariantCulture($"uuuu-MM-dd'T'{clock}")),
    ];

    /// <summary>
    /// A time with no offset is local: in a repeated hour its first pass, and in a skipped hour moved forward by the gap.
    /// </summary>
    public static Instant? Parse(string text, DateTimeZone zone)
    {
        text = text.Replace(' ', 'T');
        foreach (var pattern in WithOffset)
        {
            if (pattern.Parse(text).TryGetValue(default, out var time))
                return time.Year is >= FirstYear and <= LastYear ? time.ToInstant() : null;
        }

        foreach (var pattern in Local)
        {
            if (pattern.Parse(text).TryGetValue(default, out var time))
                return time.Year is >= FirstYear and <= LastYear ? zone.AtLeniently(time).ToInstant() : null;
        }

        return null;
    }
}
