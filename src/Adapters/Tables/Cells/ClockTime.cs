using System.Globalization;
using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>A written time of day, such as <c>8:05 pm</c> or <c>20:05:30.5+01:00</c>.</summary>
/// <param name="Millisecond">Since midnight. It is a whole day for 24:00.</param>
/// <param name="Offset">If one was written.</param>
internal readonly partial record struct ClockTime(int Millisecond, Offset? Offset)
{
    private const int MillisecondDigits = 3;

    /// <summary>Null for a time that no clock shows.</summary>
    public static ClockTime? Of(int hour, int minute, int second)
    {
        var seconds = (hour * NodaConstants.SecondsPerHour) + (minute * NodaConstants.SecondsPerMinute) + second;
        if (minute > 59 || second > 59 || seconds > NodaConstants.SecondsPerDay)
            return null;

        return new ClockTime(seconds * NodaConstants.MillisecondsPerSecond, Offset: null);
    }

    public static ClockTime Of(LocalTime time) => new((int)(time.TickOfDay / NodaConstants.TicksPerMillisecond), Offset: null);

    public static ClockTime? Parse(string text)
    {
        var match = ClockPattern().Match(text);
        if (!match.Success || ParseTime(match.Groups) is not { } time)
            return null;

        var zone = match.Groups["zone"];
        if (!zone.Success)
            return time;

        return ParseOffset(zone.Value) is { } offset ? time with { Offset = offset } : null;
    }

    private static ClockTime? ParseTime(GroupCollection parts)
    {
        if (HourOfDay(Number(parts["hour"].Value), parts["half"].Value) is not { } hour)
            return null;
        if (Of(hour, Number(parts["minute"].Value), Number(parts["second"].Value)) is not { } time)
            return null;

        var fraction = Number(parts["fraction"].Value.PadRight(MillisecondDigits, '0')[..MillisecondDigits]);
        return time with { Millisecond = time.Millisecond + fraction };
    }

    private static int? HourOfDay(int hour, string halfOfDay)
    {
        if (halfOfDay.Length == 0)
            return hour;
        if (hour > 12)
            return null;

        var isAfternoon = halfOfDay is "p" or "P";
        return (hour % 12) + (isAfternoon ? 12 : 0);
    }

    private static Offset? ParseOffset(string zone)
    {
        // Z, UTC or GMT.
        if (zone[0] is not ('+' or '-'))
            return NodaTime.Offset.Zero;

        var digits = zone[1..].Replace(":", "", StringComparison.Ordinal);
        return TimeParts.ToOffset(sign: zone[0], hours: Number(digits[..2]), minutes: Number(digits[2..]));
    }

    private static int Number(string digits) => digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(?::(?<second>[0-9]{2})(?:[.,](?<fraction>[0-9]{1,9}))?)?"
        + @"\s*(?:(?<half>[AP])\.?M\.?)?"
        + @"\s*(?<zone>Z|UTC|GMT|[+-][0-9]{2}(?::?[0-9]{2})?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ClockPattern();
}
