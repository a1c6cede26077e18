using System.Text.RegularExpressions;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>Reads cells that hold times. It remembers the dates and times of day that it has met, since a table repeats them.</summary>
internal sealed partial class TimeCellReader
{
    private const string BetweenDateAndTime = " ,T\u00A0";
    private const int HourDigits = 2;

    private readonly ParseCache<WrittenDate> _dates = new(ParseDate);
    private readonly ParseCache<ClockTime?> _clockTimes = new(ClockTime.Parse);

    private enum DateMeaning
    {
        Unreadable,
        Date,

        /// <summary>Day zero, which spreadsheets and databases write before a time of day alone, and for no time at all.</summary>
        Epoch,

        /// <summary>The first or last day that a database has, which it writes for what has not happened.</summary>
        Never,
    }

    /// <returns>Null for text that is neither a date nor a time.</returns>
    public TimeCell? Read(string text) => Read(text, epochIsMissing: true);

    /// <summary>Reads a cell whose date is in another column, where a spreadsheet may have made a fraction of a day of it.</summary>
    public TimeCell? ReadTimeOfDay(string text)
    {
        if (SpreadsheetSerial.ParseTimeOfDay(text) is { } timeOfDay)
            return new TimeCell(date: null, ClockTime.Of(timeOfDay));

        return Read(text, epochIsMissing: false);
    }

    /// <summary>Writes the forms that run a date and a time together with a space and colons, and leaves anything else.</summary>
    private static string SeparateParts(string text)
    {
        // 202603010805 and 20260301080500
        if (text.Length is 12 or 14 && text.All(char.IsAsciiDigit))
        {
            var digits = text.PadRight(14, '0');
            return $"{digits[..8]} {digits[8..10]}:{digits[10..12]}:{digits[12..]}";
        }

        // 01MAR2026:08:05:00, from SAS
        var hasMonthName = text is [_, _, >= 'A', ..];
        if (hasMonthName && SasDatePattern().Match(text) is { Success: true } sasDate)
            return $"{sasDate.Value} {text[(sasDate.Length + 1)..]}";

        // 3/1/2026 0805, from Epic
        var endsInHhmm = text is [.., ' ', _, _, _, _] && DateAndHhmmPattern().IsMatch(text);
        return endsInHhmm ? text.Insert(text.Length - HourDigits, ":") : text;
    }

    /// <summary>The hour is the one or two digits before the first colon.</summary>
    private static int HourStart(string text, int colon)
    {
        var hasTwoDigits = colon >= HourDigits && char.IsAsciiDigit(text[colon - HourDigits]);
        return hasTwoDigits ? colon - HourDigits : Math.Max(0, colon - 1);
    }

    private static WrittenDate ParseDate(string text)
    {
        if (EpochPattern().IsMatch(text))
            return new WrittenDate(DateMeaning.Epoch);
        if (NeverPattern().IsMatch(text))
            return new WrittenDate(DateMeaning.Never);

        var date = SpreadsheetSerial.ParseDateTime(text) is { } serial ? DateCell.Of(serial.Date) : DateCell.Parse(text);
        return new WrittenDate(date is null ? DateMeaning.Unreadable : DateMeaning.Date, date);
    }

    private static TimeCell? Combine(WrittenDate date, ClockTime? clock, bool epochIsMissing) => date.Meaning switch
    {
        DateMeaning.Unreadable => null,
        DateMeaning.Never => TimeCell.Missing,
        DateMeaning.Epoch when epochIsMissing && clock is null or { Millisecond: 0 } => TimeCell.Missing,
        _ => new TimeCell(date.Date, clock),
    };

    [GeneratedRegex("^[0-9]{2}[A-Za-z]{3}[0-9]{2,4}(?=:)")]
    private static partial Regex SasDatePattern();

    [GeneratedRegex("^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4} [0-9]{4}$")]
    private static partial Regex DateAndHhmmPattern();

    [GeneratedRegex(@"^(1899-12-3[01]|(3[01][/.]12|12/3[01])[/.]1899|19[07]0-01-01|0?[01][/.]0?[01][/.]19[07]0)$")]
    private static partial Regex EpochPattern();

    [GeneratedRegex(@"^(0000|0001|1753|2999|4712|9999)-[0-9]{2}-[0-9]{2}$|^[0-9]{1,2}[/.][0-9]{1,2}[/.](0000|0001|1753|2999|4712|9999)$")]
    private static partial Regex NeverPattern();

    private TimeCell? Read(string text, bool epochIsMissing)
    {
        text = SeparateParts(text);
        var colon = text.IndexOf(':', StringComparison.Ordinal);
        if (colon < 0)
            return ReadSerialOrDate(text);

        var hourStart = HourStart(text, colon);
        if (_clockTimes.Parse(text.AsSpan(hourStart)) is not { } clock)
            return null;

        var dateText = text.AsSpan(0, hourStart).TrimEnd(BetweenDateAndTime);
        return dateText.IsEmpty ? new TimeCell(date: null, clock) : Combine(_dates.Parse(dateText), clock, epochIsMissing);
    }

    private TimeCell? ReadSerialOrDate(string text)
    {
        if (SpreadsheetSerial.ParseDateTime(text) is { } serial)
            return new TimeCell(DateCell.Of(serial.Date), ClockTime.Of(serial.TimeOfDay));

        return Combine(_dates.Parse(text), clock: null, epochIsMissing: true);
    }

    private readonly record struct WrittenDate(DateMeaning Meaning, DateCell? Date = null);
}
