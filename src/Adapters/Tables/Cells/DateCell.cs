using System.Globalization;
using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>A written date, whose day and month may not yet be told apart.</summary>
/// <param name="Year">In full.</param>
/// <param name="First">The day, where the form leaves no doubt.</param>
/// <param name="Second">The month, likewise.</param>
/// <param name="Form">Whether it leaves doubt.</param>
internal readonly partial record struct DateCell(int Year, int First, int Second, DateForm Form)
{
    private const int FullYearDigits = 4;
    private const int ShortYearDigits = 2;
    private const int MinMonthLetters = 3;

    // A two-digit year from this on is of the 1900s.
    private const int CenturyPivot = 70;

    private const string WeekdayPattern = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?";

    // It may be empty, as in 01Mar2026, but not between two digits.
    private const string SeparatorPattern = "[-/., ]{0,2}(?<![0-9](?=[0-9]))";

    private static readonly string[] MonthNames = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <summary>Null if there is no such day.</summary>
    public LocalDate? DayFirst => TimeParts.ToDate(Year, month: Second, day: First);

    /// <summary>Null if there is no such day.</summary>
    public LocalDate? MonthFirst => Form == DateForm.Certain ? DayFirst : TimeParts.ToDate(Year, month: First, day: Second);

    public static DateCell Of(LocalDate date) => new(date.Year, date.Day, date.Month, DateForm.Certain);

    /// <returns>Null for text that is no date, whichever way it is read.</returns>
    public static DateCell? Parse(string text)
    {
        var match = PartsPattern().Match(SeparateBareDigits(text));
        if (!match.Success)
            return null;

        var parts = match.Groups;
        var hasHyphen = text.Contains('-', StringComparison.Ordinal);
        var cell = FromParts(parts["first"].Value, parts["middle"].Value, parts["last"].Value, hasHyphen);
        return cell is { DayFirst: null, MonthFirst: null } ? null : cell;
    }

    public LocalDate? As(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    /// <summary>Separates the parts of YYYYMMDD and DDMMYYYY, and leaves anything else.</summary>
    private static string SeparateBareDigits(string text)
    {
        // A spreadsheet strips the zero from 01032026.
        if (text.Length is not (7 or 8) || !text.All(char.IsAsciiDigit))
            return text;

        // Where the year is last, its century stands where the month would, and is no month.
        var digits = text.PadLeft(8, '0');
        var isYearLast = Number(digits[4..6]) > MonthNames.Length;
        return isYearLast ? $"{digits[..2]}/{digits[2..4]}/{digits[4..]}" : $"{digits[..4]}-{digits[4..6]}-{digits[6..]}";
    }

    private static DateCell? FromParts(string first, string middle, string last, bool hasHyphen)
    {
        // Mar 1, 2026
        if (MonthNamed(first) is { } leadingMonth)
            return Certain(year: last, leadingMonth, day: Number(middle));

        // 2026-Mar-01 and 2026-03-01
        var namedMonth = MonthNamed(middle);
        if (first.Length == FullYearDigits)
            return Certain(year: first, namedMonth ?? Number(middle), day: Number(last));

        // 1 Mar 2026
        if (namedMonth is { } month)
            return Certain(year: last, month, day: Number(first));

        // 26-03-01 could also start with the year.
        var hasShortYear = last.Length == ShortYearDigits;
        if (hasShortYear && hasHyphen)
            return null;

        var form = hasShortYear ? DateForm.EitherOrderWithShortYear : DateForm.EitherOrder;
        return new DateCell(FullYear(last), Number(first), Number(middle), form);
    }

    /// <summary>0, which is no day, month or year, for a word.</summary>
    private static int Number(string digits) => int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static int? MonthNamed(string word)
    {
        if (word.Length < MinMonthLetters)
            return null;

        var index = Array.FindIndex(MonthNames, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index + 1 : null;
    }

    private static DateCell Certain(string year, int month, int day) => new(FullYear(year), day, month, DateForm.Certain);

    private static int FullYear(string digits)
    {
        var year = Number(digits);
        if (digits.Length != ShortYearDigits)
            return year;

        return year < CenturyPivot ? 2000 + year : 1900 + year;
    }

    [GeneratedRegex(
        "^" + WeekdayPattern
        + "(?<first>[0-9]{1,4}|[A-Za-z]{3,9})" + SeparatorPattern
        + "(?<middle>[0-9]{1,2}|[A-Za-z]{3,9})" + SeparatorPattern
        + @"(?<last>[0-9]{1,4})\.?$")]
    private static partial Regex PartsPattern();
}
