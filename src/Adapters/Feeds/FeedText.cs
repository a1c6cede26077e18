using System.Globalization;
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

    private const char FullWidthZero = '\uFF10';
    private const char FullWidthNine = '\uFF19';

    public static bool IsValidName(string text) => text.Length <= MaxNameLength && !HasControlCharacter(text);

    public static bool HasControlCharacter(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\0', '\u001F');

    /// <summary>A whole number in plain digits: 3.0, 3E+00 and a full-width 3 are all class 3. Anything else is left as it is.</summary>
    public static string InPlainDigits(string label)
    {
        var text = label.AsSpan().ContainsAnyInRange(FullWidthZero, FullWidthNine) ? string.Concat(label.Select(ToHalfWidth)) : label;
        if (!text.AsSpan().ContainsAny('.', ',', '+'))
            return text;

        var wholeNumber = WholeNumberPattern().Match(text);
        if (wholeNumber.Success)
            return wholeNumber.Groups[1].Value;

        return ScientificPattern().IsMatch(text) ? WithoutExponent(text) : text;
    }

    public static bool MeansLeftUnseen(string outcome) => LeftUnseenPattern().IsMatch(outcome) && !DenialPattern().IsMatch(outcome);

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

    // The full-width forms are ASCII's printable characters, in the same order.
    private static char ToHalfWidth(char character) =>
        character is >= '\uFF01' and <= '\uFF5E' ? (char)(character - FullWidthZero + '0') : character;

    private static string WithoutExponent(string text)
    {
        var number = decimal.Parse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture);
        return decimal.IsInteger(number) ? number.ToString("0", CultureInfo.InvariantCulture) : text;
    }

    [GeneratedRegex(@"^(\d+)[.,]0+$")]
    private static partial Regex WholeNumberPattern();

    // With no sign, 5E1 may be a ward. A larger exponent is a long id that a spreadsheet has cut short.
    [GeneratedRegex(@"^[0-9](?:[.,][0-9]{1,20})?[Ee]\+0{0,2}[0-9]$")]
    private static partial Regex ScientificPattern();

    // Leaving against advice, eloping and leaving before treatment is complete all come after being seen.
    // The numbers are SNOMED CT's codes for leaving before, and just after, the initial assessment.
    [GeneratedRegex(
        @"^(left|abandoned|reneged)$|\b(lwbs|lwobs|lwbt|lwot|lwt|lbbs|lbt|lpms|lpmse|dnw|1066301000000103|1066311000000101)\b"
        + @"|did\W*(not|n\W?t)\W*(wait|answer)|(failed|refused|unable)\W*to\W*wait|no\W*answer|walk(ed)?\W*out|\bunseen|(not|never)\W*seen"
        + @"|(left|leave)\W*(care\W*setting\W*)?((after|post)\W*(triage|registration|initial\W*assessment)|(the\W*)?waiting|untreated)"
        + @"|left\b.*\b(without|w/o|wo|before|prior)\b(?!.*(complet|finish))(?!\W*(to\W+)?(discharge|dispos|sign|result|paperwork))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, matchTimeoutMilliseconds: 1000)]
    private static partial Regex LeftUnseenPattern();

    [GeneratedRegex(@"\b(not|non|no)\W*(lwbs|lwot|dnw)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DenialPattern();

    [GeneratedRegex("[^A-Za-z0-9_-]+")]
    private static partial Regex NotIdPattern();
}
