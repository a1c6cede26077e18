using System.Globalization;
using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Tables;

/// <summary>A written time of day, such as <c>8:05 pm</c> or <c>20:05:30.5+01:00</c>.</summary>
internal readonly partial record struct ClockTime(LocalTime Time, Offset? Offset)
{
    // A tick is a ten-millionth of a second.
    private const int TickDigits = 7;

    public static ClockTime? Parse(string text)
    {
        var match = ClockPattern().Match(text);
        if (!match.Success || ParseTime(match.Groups) is not { } time)
            return null;

        var zone = match.Groups["zone"];
        if (!zone.Success)
            return new ClockTime(time, Offset: null);

        return ParseOffset(zone.Value) is { } offset ? new ClockTime(time, offset) : null;
    }

    private static LocalTime? ParseTime(GroupCollection parts)
    {
        var minute = Number(parts["minute"].Value);
        var second = Number(parts["second"].Value);
        if (HourOfDay(Number(parts["hour"].Value), parts["half"].Value) is not { } hour || minute > 59 || second > 59)
            return null;

        var ticks = Number(parts["fraction"].Value.PadRight(TickDigits, '0')[..TickDigits]);
        return new LocalTime(hour, minute, second).PlusTicks(ticks);
    }

    private static int? HourOfDay(int hour, string halfOfDay)
    {
        if (halfOfDay.Length == 0)
            return hour <= 23 ? hour : null;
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
