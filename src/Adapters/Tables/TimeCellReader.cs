using System.Globalization;

namespace Hospital.Adapters.Tables;

/// <summary>Reads cells that hold times. It remembers the dates and times of day that it has met, since a table repeats them.</summary>
internal sealed class TimeCellReader
{
    private const string BetweenDateAndTime = " ,T\u00A0";
    private const int HourDigits = 2;
    private const int MinuteDigits = 2;

    private readonly ParseCache<DateCell?> _dates = new(ParseDate);
    private readonly ParseCache<ClockTime?> _clockTimes = new(ClockTime.Parse);

    /// <summary>Joins a date column to a time column, either of which a spreadsheet may have padded or turned into a number.</summary>
    public static string Join(string date, string time)
    {
        var timeHasOwnDate = new TimeCellReader().Read(time) is { Date: not null, Time: not null };
        if (timeHasOwnDate && !SpreadsheetSerial.StartsWithEpochYear(time))
            return time;

        return $"{WithoutTimeOfDay(date)} {AsTimeOfDay(time)}";
    }

    /// <returns>Null for text that is neither a date nor a time.</returns>
    public TimeCell? Read(string text)
    {
        text = SeparateBareDigits(text);
        var colon = text.IndexOf(':', StringComparison.Ordinal);
        if (colon < 0)
            return ReadSerialOrDate(text);

        var hourStart = HourStart(text, colon);
        var dateText = text.AsSpan(0, hourStart).TrimEnd(BetweenDateAndTime);
        var date = dateText.IsEmpty ? null : _dates.Parse(dateText);
        if (date is null && !dateText.IsEmpty)
            return null;

        return _clockTimes.Parse(text.AsSpan(hourStart)) is { } clock ? new TimeCell(date, clock.Time, clock.Offset) : null;
    }

    private static string WithoutTimeOfDay(string date)
    {
        var colon = date.IndexOf(':', StringComparison.Ordinal);
        return colon >= HourDigits ? date[..(colon - HourDigits)].TrimEnd('T', ' ') : date;
    }

    private static string AsTimeOfDay(string time)
    {
        // 830 and 0830.
        if (time.Length is 3 or 4 && time.All(char.IsAsciiDigit))
            return time.Insert(time.Length - MinuteDigits, ":");
        if (SpreadsheetSerial.ParseTimeOfDay(time) is { } timeOfDay)
            return timeOfDay.ToString("HH:mm:ss", CultureInfo.InvariantCulture);

        var epochDateLength = "1899-12-30 ".Length;
        return SpreadsheetSerial.StartsWithEpochYear(time) && time.Length > epochDateLength ? time[epochDateLength..] : time;
    }

    /// <summary>Writes YYYYMMDDHHMM and YYYYMMDDHHMMSS as YYYYMMDD HH:MM:SS, and leaves anything else.</summary>
    private static string SeparateBareDigits(string text)
    {
        if (text.Length is not (12 or 14) || !text.All(char.IsAsciiDigit))
            return text;

        var digits = text.PadRight(14, '0');
        return $"{digits[..8]} {digits[8..10]}:{digits[10..12]}:{digits[12..]}";
    }

    /// <summary>The hour is the one or two digits before the first colon.</summary>
    private static int HourStart(string text, int colon)
    {
        var hasTwoDigits = colon >= HourDigits && char.IsAsciiDigit(text[colon - HourDigits]);
        return hasTwoDigits ? colon - HourDigits : Math.Max(0, colon - 1);
    }

    private static DateCell? ParseDate(string text) =>
        SpreadsheetSerial.ParseDateTime(text) is { } serial ? DateCell.Of(serial.Date) : DateCell.Parse(text);

    private TimeCell? ReadSerialOrDate(string text)
    {
        if (SpreadsheetSerial.ParseDateTime(text) is { } serial)
            return new TimeCell(DateCell.Of(serial.Date), serial.TimeOfDay, Offset: null);

        return _dates.Parse(text) is { } date ? new TimeCell(date, Time: null, Offset: null) : null;
    }
}
