using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace Hospital.Adapters.Tables;

/// <summary>The meaning of the values that people and reporting tools put in cells.</summary>
internal static partial class Cells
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

    /// <summary>A ward's name as a unit's id.</summary>
    public static string UnitId(string name) => NotIdPattern().Replace(name, "-").Trim('-') is var id && id.Length > 64 ? id[..64] : id;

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
