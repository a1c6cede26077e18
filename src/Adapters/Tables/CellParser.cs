using System.Collections.Frozen;
using System.Text.RegularExpressions;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>The meaning of the values that people and reporting tools put in cells.</summary>
internal static partial class CellParser
{
    // Enough for a short month and PM, or for T and UTC.
    private const int MaxLettersInTime = 6;

    private static readonly FrozenSet<string> MissingValues =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "", "NULL", "(null)", "NA", "N/A", "#N/A", "NaN", "NaT", "None", "-", "\\N");

    /// <summary>Without the spaces and stray quotes around it; null for a missing value.</summary>
    public static string? Value(string? cell)
    {
        if (cell is null)
            return null;

        // ="007" is how an export keeps a spreadsheet from making a number of it.
        var text = cell.Trim();
        if (text is ['"', .., '"'] or ['=', '"', .., '"'])
            text = text.TrimStart('=')[1..^1].Trim();

        return MissingValues.Contains(text) ? null : text;
    }

    public static bool MeansTotal(string cell) => TotalPattern().IsMatch(cell);

    /// <summary>
    /// A cell that should hold a time, for a message. In a shifted row it may be a name or a birth date, so only its form is given.
    /// </summary>
    public static string DescribeBadTime(string cell)
    {
        var looksLikeTime = cell.Contains(':', StringComparison.Ordinal) && cell.Count(char.IsLetter) <= MaxLettersInTime;
        if (looksLikeTime)
            return MessageText.Quote(cell);
        if (!cell.Any(char.IsAsciiDigit))
            return "text";

        var form = string.Concat(cell.Select(Mask));
        return $"of the form {MessageText.Quote(form)}";
    }

    private static char Mask(char character)
    {
        if (char.IsDigit(character))
            return '9';

        return char.IsLetter(character) ? 'a' : character;
    }

    [GeneratedRegex(
        @"^\W*(grand\s+)?(totals?|sum|summe|gesamt|count)\b|^\(\d+ rows?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalPattern();
}
