using System.Globalization;
using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>A time of day written without colons, which a spreadsheet saves as a number and strips of its leading zeros.</summary>
internal static class ClockNumber
{
    /// <summary>National data sets write this for a time that is not known.</summary>
    public const int NotKnown = 9999;

    private const int MaxDigits = 6;

    // So many times of day are not all in the first 24 minutes.
    private const int ManyValues = 10;

    // Two in five counts of minutes or seconds since midnight end in 60 or more.
    private const double MaxImpossibleShare = 0.25;
    private const int MaxImpossibleAlwaysAllowed = 2;

    /// <summary>Null for text that is no whole number of up to six digits.</summary>
    public static int? Parse(string text)
    {
        // A spreadsheet may show 2315 as 2,315.
        var hasThousands = text is ['1' or '2', ',' or '.' or ' ' or '\u00A0' or '\u202F', _, _, _];
        var digits = FeedText.InPlainDigits(hasThousands ? text.Remove(startIndex: 1, count: 1) : text);
        return digits.Length <= MaxDigits && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
    }

    /// <summary>Null for a number that no clock shows.</summary>
    public static ClockTime? ToClock(int number, TimeForm form) => form switch
    {
        TimeForm.Hour => ClockTime.Of(hour: Math.Min(number, 99), minute: 0, second: 0),
        TimeForm.Hhmm => ClockTime.Of(hour: number / 100, minute: number % 100, second: 0),
        _ => ClockTime.Of(hour: number / 10_000, minute: number / 100 % 100, second: number % 100),
    };

    /// <param name="values">Some of a column's.</param>
    /// <param name="isNamedHour">The column's name says that it holds hours.</param>
    public static TimeForm FormOf(IReadOnlyList<string> values, bool isNamedHour)
    {
        var numbers = values.Select(Parse).OfType<int>().Where(number => number != NotKnown).ToList();
        var areAllHours = numbers.Count == values.Count && numbers.TrueForAll(number => number <= NodaConstants.HoursPerDay);
        if (areAllHours && (isNamedHour || numbers.Count >= ManyValues))
            return TimeForm.Hour;

        var haveSeconds = 2 * numbers.Count(number => number > NotKnown) > values.Count;
        var form = haveSeconds ? TimeForm.Hhmmss : TimeForm.Hhmm;
        var impossible = numbers.Count(number => ToClock(number, form) is null);
        return impossible > Math.Max(MaxImpossibleAlwaysAllowed, MaxImpossibleShare * values.Count) ? TimeForm.Written : form;
    }
}
