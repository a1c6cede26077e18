using System.Collections.Frozen;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Feeds;

/// <summary>The meaning of the values that people and reporting tools put in cells.</summary>
internal static partial class CellParser
{
    private static readonly FrozenSet<string> Missing =
        FrozenSet.Create(StringComparer.OrdinalIgnoreCase, "", "NULL", "(null)", "NA", "N/A", "#N/A", "NaN", "NaT", "None", "-", "\\N");

    /// <summary>Without the spaces and stray quotes around it; null for a missing value.</summary>
    public static string? Value(string? cell)
    {
        var text = cell?.Trim();
        if (text is ['"', .., '"'] or ['=', '"', .., '"'])
            text = text.TrimStart('=')[1..^1].Trim();
        return text is null || Missing.Contains(text) ? null : text;
    }

    /// <summary>A spreadsheet's 3.0 is class 3.</summary>
    public static string WithoutZeroFraction(string label) =>
        label is [.., '0'] && WholeNumberPattern().Match(label) is { Success: true } whole ? whole.Groups[1].Value : label;

    public static bool MeansLeftUnseen(string outcome) => LeftUnseenPattern().IsMatch(outcome);

    public static bool MeansTotal(string cell) => TotalPattern().IsMatch(cell);

    /// <summary>A ward's name as a unit's id. Letters that an id cannot hold become a short hash, so that no two wards merge.</summary>
    public static string UnitId(string name)
    {
        var id = NotIdPattern().Replace(name, "-").Trim('-');
        return id.Length <= 64 && !name.Any(c => char.IsLetterOrDigit(c) && !char.IsAscii(c))
            ? id
            : $"{id[..Math.Min(id.Length, 57)]}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 3)}".Trim('-');
    }

    /// <summary>
    /// A cell that should hold a time, for a message. In a shifted row it may be a name or a birth date, so only its form is told.
    /// </summary>
    public static string Shown(string cell) => cell.Contains(':', StringComparison.Ordinal) && cell.Count(char.IsLetter) <= 6
        ? MessageText.Quote(cell)
        : cell.Any(char.IsAsciiDigit)
            ? $"of the form {MessageText.Quote(string.Concat(cell.Select(c => char.IsDigit(c) ? '9' : char.IsLetter(c) ? 'a' : c)))}"
            : "text";

    [GeneratedRegex(@"^(\d+)[.,]0+$")]
    private static partial Regex WholeNumberPattern();

    // Leaving against advice, eloping and leaving before treatment is complete all come after being seen.
    [GeneratedRegex(
        @"^left$|\b(lwbs|lwot|lwt|lbbs|lbt|dnw)\b|did\W*(not|n\Wt)\W*wait|walk(ed)?\W*out|\bunseen|not\W*seen"
        + @"|left\b.*\b(without|w/o|before|prior)\b(?!.*(complet|finish))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, matchTimeoutMilliseconds: 1000)]
    private static partial Regex LeftUnseenPattern();

    [GeneratedRegex(
        @"^\W*(grand\s+)?(totals?|sum|summe|gesamt|count)\b|^\(\d+ rows?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalPattern();

    [GeneratedRegex("[^A-Za-z0-9_-]+")]
    private static partial Regex NotIdPattern();
}
