using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>The meaning of the values that people and reporting tools put in cells.</summary>
internal static partial class CellParser
{
    // Enough for a short month and PM, or for T and UTC.
    private const int MaxLettersInTime = 6;

    private static readonly FrozenSet<string> MissingValues =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "", "NULL", "(null)", "NA", "N/A", "#N/A", "NaN", "NaT", "None", "-", "\\N");

    private static readonly FrozenSet<string> Yeses =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "1", "-1", "y", "yes", "t", "true", "x");
    private static readonly FrozenSet<string> Noes = FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "0", "n", "no", "f", "false");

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

    /// <summary>With a decimal point or comma, and no sign; null for anything else.</summary>
    public static double? Number(string text)
    {
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var isNumber = double.TryParse(text.Replace(',', '.'), Styles, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>Null for what is neither yes nor no.</summary>
    public static bool? YesOrNo(string text)
    {
        var word = FeedText.InPlainDigits(text);
        if (Yeses.Contains(word))
            return true;

        return Noes.Contains(word) ? false : null;
    }

    /// <summary>In lower case, with only its letters and digits.</summary>
    public static string Normalise(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>In lower case. <c>LeftUnseen</c>, <c>LEFT_UNSEEN</c> and <c>left unseen</c> have the same two.</summary>
    public static string[] Words(string text) => [.. WordPattern().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Its <see cref="Words"/>, with spaces between them.</summary>
    public static string Phrase(string text) => string.Join(' ', Words(text));

    /// <summary>However its words are joined. Only the start of a long text is looked at.</summary>
    public static bool MeansLeftUnseen(string text)
    {
        var start = text[..Math.Min(text.Length, JsonCursor.MaxTextLength)];
        return FeedText.MeansLeftUnseen(start) || FeedText.MeansLeftUnseen(Phrase(start));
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

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|[0-9]+")]
    private static partial Regex WordPattern();
}
