using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Feeds;

/// <summary>What the ids, names and codes of a feed or a table mean, whatever the site file says.</summary>
internal static partial class FeedText
{
    /// <summary>The most characters in an id or a name. It leaves room for what is added to make an event's id.</summary>
    public const int MaxNameLength = JsonCursor.MaxTextLength / 2;

    /// <summary>Stands in for a value that may be free text, and so must not be kept.</summary>
    public const string Unreadable = "unreadable";

    private const int MaxUnitIdLength = 64;
    private const int HashBytes = 3;

    // Leaves room for a hyphen and the hash in hexadecimal.
    private const int MaxLengthBeforeHash = MaxUnitIdLength - 1 - (2 * HashBytes);

    public static bool IsValidName(string text) => text.Length <= MaxNameLength && !HasControlCharacter(text);

    public static bool HasControlCharacter(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\0', '\u001F');

    /// <summary>A spreadsheet's 3.0 is class 3.</summary>
    public static string WithoutZeroFraction(string label)
    {
        if (!label.EndsWith('0'))
            return label;

        var wholeNumber = WholeNumberPattern().Match(label);
        return wholeNumber.Success ? wholeNumber.Groups[1].Value : label;
    }

    public static bool MeansLeftUnseen(string outcome) => LeftUnseenPattern().IsMatch(outcome);

    /// <summary>A unit's name as an id. Letters that an id cannot hold become a short hash, so that no two units merge.</summary>
    public static string UnitId(string name)
    {
        var id = NotIdPattern().Replace(name, "-").Trim('-');
        var losesLetters = name.Any(character => char.IsLetterOrDigit(character) && !char.IsAscii(character));
        if (id.Length <= MaxUnitIdLength && !losesLetters)
            return id;

        var start = id[..Math.Min(id.Length, MaxLengthBeforeHash)];
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(name));
        return $"{start}-{Convert.ToHexStringLower(hash, 0, HashBytes)}".Trim('-');
    }

    [GeneratedRegex(@"^(\d+)[.,]0+$")]
    private static partial Regex WholeNumberPattern();

    // Leaving against advice, eloping and leaving before treatment is complete all come after being seen.
    [GeneratedRegex(
        @"^left$|\b(lwbs|lwot|lwt|lbbs|lbt|dnw)\b|did\W*(not|n\Wt)\W*wait|walk(ed)?\W*out|\bunseen|not\W*seen"
        + @"|left\b.*\b(without|w/o|before|prior)\b(?!.*(complet|finish))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, matchTimeoutMilliseconds: 1000)]
    private static partial Regex LeftUnseenPattern();

    [GeneratedRegex("[^A-Za-z0-9_-]+")]
    private static partial Regex NotIdPattern();
}
