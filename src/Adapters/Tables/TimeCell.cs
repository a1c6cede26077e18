using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Hospital.Adapters.Tables;

/// <summary>A written moment. It has no date if the cell held only a time, and no time if it held only a date.</summary>
internal readonly partial record struct TimeCell(DateCell? Date, LocalTime? Time, Offset? Offset)
{
    private static readonly LocalDate SpreadsheetEpoch = new(1899, 12, 30);

    /// <summary>Joins a date column to a time column, either of which a spreadsheet may have padded or turned into a number.</summary>
    public static string Join(string date, string time)
    {
        var reader = new Reader();
        if (reader.Read(time) is { Date: not null, Time: not null } && !time.StartsWith("1899", StringComparison.Ordinal))
            return time;
        var day = date.IndexOf(':', StringComparison.Ordinal) is >= 2 and var colon ? date[..(colon - 2)].TrimEnd('T', ' ') : date;
        var clock = time.Length is 3 or 4 && time.All(char.IsAsciiDigit) ? time.Insert(time.Length - 2, ":")
            : Serial(time) is < 1 and var fraction ? OfSerial(fraction).TimeOfDay.ToString("HH:mm:ss", CultureInfo.InvariantCulture)
            : time.StartsWith("1899", StringComparison.Ordinal) && time.Length > 11 ? time[11..]
            : time;
        return $"{day} {clock}";
    }

    private static double? Serial(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days)
            && days is >= 0 and < 146_000 ? days : null;

    private static LocalDateTime OfSerial(double days) =>
        SpreadsheetEpoch.AtMidnight().PlusSeconds((long)Math.Round(days * NodaConstants.SecondsPerDay));

    [GeneratedRegex(
        @"^([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:[.,]([0-9]{1,9}))?)?\s*(?:([AP])\.?M\.?)?\s*(Z|UTC|GMT|[+-][0-9]{2}(?::?[0-9]{2})?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ClockPattern();

    /// <summary>Reads cells, remembering the dates and clock times that it has met, since a table repeats them.</summary>
    public sealed class Reader
    {
        private const int MostRemembered = 200_000;

        // Days since 1899 from 1954 on: a smaller number is more likely a level, a bed or a count of minutes.
        private const double FirstSerial = 20_000;

        private readonly Dictionary<string, DateCell?> _dates = [];
        private readonly Dictionary<string, (LocalTime, Offset?)?> _clocks = [];

        public TimeCell? Read(string text)
        {
            if (text.Length is 12 or 14 && text.All(char.IsAsciiDigit))
                text = $"{text[..8]} {text[8..10]}:{text[10..12]}:{text[12..].PadLeft(2, '0')}";
            var colon = text.IndexOf(':', StringComparison.Ordinal);
            if (colon < 0)
            {
                return Serial(text) is >= FirstSerial and var days && OfSerial(days) is var moment
                    ? new TimeCell(DateCell.Of(moment.Date), moment.TimeOfDay, null)
                    : Remembered(_dates, text, ParseDate) is { } day ? new TimeCell(day, null, null) : null;
            }

            var split = colon >= 2 && char.IsAsciiDigit(text[colon - 2]) ? colon - 2 : Math.Max(0, colon - 1);
            var written = text.AsSpan(0, split).TrimEnd(" ,T\u00A0");
            var date = written.IsEmpty ? null : Remembered(_dates, written, ParseDate);
            return (date is not null || written.IsEmpty) && Remembered(_clocks, text.AsSpan(split), ParseClock) is var (time, offset)
                ? new TimeCell(date, time, offset)
                : null;
        }

        private static T Remembered<T>(Dictionary<string, T> known, ReadOnlySpan<char> text, Func<string, T> parse)
        {
            if (known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var value))
                return value;
            if (known.Count == MostRemembered)
                known.Clear();
            var key = text.ToString();
            return known[key] = parse(key);
        }

        private static DateCell? ParseDate(string text) =>
            Serial(text) is >= FirstSerial and var days ? DateCell.Of(OfSerial(days).Date) : DateCell.Parse(text);

        private static (LocalTime, Offset?)? ParseClock(string text)
        {
            if (ClockPattern().Match(text) is not { Success: true, Groups: var parts })
                return null;
            var (hour, minute, second) = (Number(parts[1].Value), Number(parts[2].Value), Number(parts[3].Value));
            var zone = parts[6].Value.Replace(":", "", StringComparison.Ordinal);
            var ahead = zone is ['+' or '-', ..] ? (zone[0] == '-' ? -60 : 60) * ((60 * Number(zone[1..3])) + Number(zone[3..])) : 0;
            if (hour > (parts[5].Success ? 12 : 23) || minute > 59 || second > 59 || Math.Abs(ahead) > 18 * 3600)
                return null;
            if (parts[5].Success)
                hour = (hour % 12) + (parts[5].Value is "p" or "P" ? 12 : 0);
            return (new LocalTime(hour, minute, second).PlusTicks(Number(parts[4].Value.PadRight(7, '0')[..7])), parts[6].Success
                ? NodaTime.Offset.FromSeconds(ahead)
                : null);
        }

        private static int Number(string digits) => digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);
    }
}
