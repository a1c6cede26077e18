using System.Globalization;
using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>An HL7 time: <c>YYYYMMDD[HH[MM[SS[.SSSS]]]][+ZZZZ]</c>.</summary>
internal readonly record struct Hl7Time(LocalDateTime Local, Offset? Offset, bool DateOnly)
{
    // How many digits there are up to the end of each part.
    private const int YearEnd = 4;
    private const int MonthEnd = 6;
    private const int DayEnd = 8;
    private const int HourEnd = 10;
    private const int MinuteEnd = 12;
    private const int SecondEnd = 14;

    private const int IsoDateLength = 10;
    private const int MaxFractionDigits = 9;
    private const int MillisecondDigits = 3;

    /// <summary>Whether a field is empty, or filled with zeros to say so.</summary>
    public static bool IsBlank(string text) => !text.AsSpan().ContainsAnyExcept("0-: ");

    /// <summary>Null for text that is no time with at least a day. Some senders write ISO 8601, which is read too.</summary>
    public static Hl7Time? Parse(string text)
    {
        var hasIsoDate = text.Length >= IsoDateLength && text[YearEnd] == '-';
        if (hasIsoDate)
            text = text[..IsoDateLength].Replace("-", "") + text[IsoDateLength..].TrimStart('T', ' ');

        return ParseCompact(text.Replace(":", ""));
    }

    private static Hl7Time? ParseCompact(string text)
    {
        var zoneStart = ZoneStart(text);
        var zone = text.AsSpan(zoneStart);
        var clock = text.AsSpan(0, zoneStart);
        var point = clock.IndexOf('.');
        var digits = point < 0 ? clock : clock[..point];
        var fraction = point < 0 ? [] : clock[(point + 1)..];

        var offset = ParseOffset(zone);
        if (ParseLocal(digits, fraction) is not { } local || (offset is null && !zone.IsEmpty))
            return null;

        return new Hl7Time(local, offset, DateOnly: digits.Length == DayEnd);
    }

    private static int ZoneStart(string text)
    {
        if (text.EndsWith('Z'))
            return text.Length - 1;

        var sign = text.AsSpan().IndexOfAny('+', '-');
        return sign < 0 ? text.Length : sign;
    }

    /// <summary>Of <c>Z</c>, <c>+HH</c> or <c>+HHMM</c>; null for anything else.</summary>
    private static Offset? ParseOffset(ReadOnlySpan<char> zone)
    {
        if (zone.IsEmpty)
            return null;
        if (zone is "Z")
            return NodaTime.Offset.Zero;

        var digits = zone[1..];
        if (digits.Length is not (2 or 4) || !AreDigits(digits))
            return null;

        return TimeParts.ToOffset(sign: zone[0], hours: TwoDigits(digits, start: 0), minutes: TwoDigits(digits, start: 2));
    }

    private static LocalDateTime? ParseLocal(ReadOnlySpan<char> digits, ReadOnlySpan<char> fraction)
    {
        if (digits.Length is not (DayEnd or HourEnd or MinuteEnd or SecondEnd) || !AreDigits(digits))
            return null;
        if (fraction.Length > MaxFractionDigits || !AreDigits(fraction))
            return null;

        var year = (100 * TwoDigits(digits, start: 0)) + TwoDigits(digits, start: 2);
        if (TimeParts.ToDate(year, month: TwoDigits(digits, YearEnd), day: TwoDigits(digits, MonthEnd)) is not { } date)
            return null;

        // Hour 24 and a leap second run over into what follows.
        var hour = TwoDigits(digits, DayEnd);
        var minute = TwoDigits(digits, HourEnd);
        var second = TwoDigits(digits, MinuteEnd);
        if (hour > 24 || minute > 59 || second > 60)
            return null;

        var seconds = (NodaConstants.SecondsPerHour * hour) + (NodaConstants.SecondsPerMinute * minute) + second;
        return date.AtMidnight().PlusSeconds(seconds).PlusMilliseconds(Milliseconds(fraction));
    }

    private static int Milliseconds(ReadOnlySpan<char> fraction) =>
        fraction.IsEmpty ? 0 : int.Parse($"{fraction}00".AsSpan(0, MillisecondDigits), CultureInfo.InvariantCulture);

    private static bool AreDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>0 for a part that is left out.</summary>
    private static int TwoDigits(ReadOnlySpan<char> digits, int start) =>
        start + 1 < digits.Length ? (10 * (digits[start] - '0')) + (digits[start + 1] - '0') : 0;
}
