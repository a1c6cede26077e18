using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>Reads a wait or a stay: a number of its column's unit, or text such as <c>1:30</c> or <c>1h 30m</c>.</summary>
internal static partial class ElapsedTime
{
    // Ten years. It keeps the end of a stay within the calendar.
    private const double MaxSeconds = 3650.0 * NodaConstants.SecondsPerDay;

    /// <summary>Among whole numbers of minutes, 1.250 is over a thousand; among fractions it is one and a quarter.</summary>
    public static bool UsePointForThousands(IReadOnlyList<string> values)
    {
        var withPoint = values.Where(value => value.Contains('.', StringComparison.Ordinal)).ToList();
        return withPoint.Count > 0 && 2 * withPoint.Count < values.Count && withPoint.TrueForAll(PointedThousandsPattern().IsMatch);
    }

    /// <returns>Missing for a negative number, which surveys use for "not known"; null for text that is no length of time.</returns>
    public static TimeCell? Read(string text, ElapsedUnit? unit)
    {
        if (text.StartsWith('-'))
            return Seconds(text[1..], unit) is null ? null : TimeCell.Missing;

        return Seconds(text, unit) is { } seconds and <= MaxSeconds ? new TimeCell(Duration.FromSeconds(Math.Round(seconds))) : null;
    }

    private static double? Seconds(string text, ElapsedUnit? unit)
    {
        // Nobody counts minutes to three decimals, so 1,250 of them is over a thousand.
        var hasThousands = unit?.Length <= Duration.FromMinutes(1) && ThousandsPattern().IsMatch(text);
        var plain = hasThousands ? string.Concat(text.Where(character => char.IsAsciiDigit(character) || character == '.')) : text;
        if (CellParser.Number(FeedText.InPlainDigits(plain)) is { } number)
            return number * unit?.Length.TotalSeconds;

        var withColons = ColonsPattern().Match(text);
        if (!withColons.Success)
            return WordsPattern().Match(text) is { Success: true } withWords ? Total(withWords.Groups) : null;

        var isMinutesAndSeconds = unit == ElapsedUnit.Minutes && !withColons.Groups["seconds"].Success;
        return isMinutesAndSeconds ? Total(withColons.Groups) / NodaConstants.MinutesPerHour : Total(withColons.Groups);
    }

    private static double Total(GroupCollection parts) =>
        ElapsedUnit.All.Sum(unit => (CellParser.Number(parts[unit.Name].Value) ?? 0) * unit.Length.TotalSeconds);

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([,\s][0-9]{3})+(\.[0-9]+)?$")]
    private static partial Regex ThousandsPattern();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.[0-9]{3}$")]
    private static partial Regex PointedThousandsPattern();

    [GeneratedRegex(
        @"^((?<days>[0-9]{1,4})( days?,? |\.| ))?(?<hours>[0-9]{1,5}):(?<minutes>[0-5][0-9])(:(?<seconds>[0-5][0-9](\.[0-9]+)?))?$")]
    private static partial Regex ColonsPattern();

    // It also reads ISO 8601's PT1H30M.
    [GeneratedRegex(
        @"^(?=.*[0-9])P?((?<days>[0-9]{1,4}) ?d(ays?)? ?)?T?((?<hours>[0-9]{1,5}(\.[0-9]+)?) ?h(rs?|ours?)? ?)?"
        + @"((?<minutes>[0-9]{1,6}(\.[0-9]+)?) ?m(ins?|inutes?)? ?)?((?<seconds>[0-9]{1,8}) ?s(ecs?|econds?)?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WordsPattern();
}
