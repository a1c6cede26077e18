using System.Globalization;
using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Tables;

/// <summary>A written date, read both ways. Where its form leaves no doubt the two are the same; one that does not exist is null.</summary>
internal sealed partial record DateCell(LocalDate? DayFirst, LocalDate? MonthFirst)
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <summary>It is all digits with two at the end, so it could also start with the year.</summary>
    public bool ShortYear { get; private init; }

    public LocalDate? As(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    public static DateCell Of(LocalDate? date) => new(date, date);

    public static DateCell? Parse(string text)
    {
        if (text.Length == 8 && text.All(char.IsAsciiDigit))
            text = $"{text[..4]}-{text[4..6]}-{text[6..]}";
        if (PartsPattern().Match(text) is not { Success: true, Groups: var parts })
            return null;

        var (a, b, c) = (parts[1].Value, parts[2].Value, parts[3].Value);
        var read = (Month(a), Month(b)) switch
        {
            ({ } month, _) => Of(Date(c, month, Number(b))),
            (_, { } month) => a.Length == 4 ? Of(Date(a, month, Number(c))) : Of(Date(c, month, Number(a))),
            _ when a.Length == 4 => Of(Date(a, Number(b), Number(c))),

            // 26-03-01 could also start with the year.
            _ when c.Length == 2 && text.Contains('-', StringComparison.Ordinal) => Of(null),
            _ => new DateCell(Date(c, Number(b), Number(a)), Date(c, Number(a), Number(b))) { ShortYear = c.Length == 2 },
        };
        return (read.DayFirst ?? read.MonthFirst) is null ? null : read;
    }

    private static int Number(string digits) => int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static int? Month(string word) =>
        word.Length >= 3
            && Array.FindIndex(Months, month => month.StartsWith(word, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? index + 1
            : null;

    private static LocalDate? Date(string digits, int month, int day)
    {
        var year = Number(digits) + (digits.Length != 2 ? 0 : Number(digits) < 70 ? 2000 : 1900);
        return year is >= IsoTime.FirstYear and <= IsoTime.LastYear && month is >= 1 and <= 12 && day >= 1
            && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : null;
    }

    [GeneratedRegex(@"^(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?([0-9]{1,4}|[A-Za-z]{3,9})[-/., ]{0,2}"
        + @"(?<![0-9](?=[0-9]))([0-9]{1,2}|[A-Za-z]{3,9})[-/., ]{0,2}(?<![0-9](?=[0-9]))([0-9]{1,4})\.?$")]
    private static partial Regex PartsPattern();
}
