using System.Text.RegularExpressions;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;

namespace Hospital.Adapters.Feeds;

/// <summary>Reads one message's codes for acuity, outcome and a bed's status, by the site file and else by the usual meanings.</summary>
internal sealed partial class FeedCodes(FeedRules rules, MessageNotes notes)
{
    // Anything longer may be a name or a record number in the wrong field.
    private const int MaxCodeLength = 4;

    // HL7's ActPriority, which is no triage scale, but is what many Encounters carry.
    private static readonly string[] PriorityCodes = ["CR", "CS", "EL", "EM", "PRN", "RR", "UD", "UR"];

    /// <summary>The spelling that the site knows. Else one that can only be a code: any other may be a name, and is not kept.</summary>
    /// <param name="unitId">Where the patient is, if the message says.</param>
    /// <param name="spellings">Codes, then their wordings.</param>
    public string? ClassOf(string? unitId, IEnumerable<string> spellings)
    {
        var given = spellings.Where(spelling => spelling.Length > 0).Select(FeedText.InPlainDigits).ToList();
        if (given.Count == 0)
            return null;

        var units = UnitsToAsk(unitId);
        var codes = given.Select(AsClassCode).OfType<string>().ToList();
        if (given.Concat(codes).Concat(codes.Select(LevelNumberIn)).FirstOrDefault(label => units.Exists(unit => unit.FindClass(label) is not null)) is { } known)
            return known;

        // Codings have no order, and a triage level is a number far more often than any other priority is.
        var code = codes.Find(each => each.Any(char.IsAsciiDigit)) ?? codes.FirstOrDefault();
        if (code is null || units.Exists(unit => !unit.TakesAnyClass))
            notes.Unmapped("acuity", code ?? FeedText.Unreadable);

        return code;
    }

    /// <summary>Null if no outcome is given.</summary>
    /// <param name="spellings">Codes, then their wordings.</param>
    /// <param name="hadBed">An outcome that the map lacks matters, and is counted, only for a patient with no bed.</param>
    public bool? MeansLeftUnseen(IEnumerable<string> spellings, bool hadBed)
    {
        var given = spellings.Where(spelling => spelling.Length > 0 && FeedText.IsValidName(spelling)).ToList();
        if (given.Count == 0)
            return null;
        if (given.Intersect(rules.Map.OtherOutcomes, StringComparer.OrdinalIgnoreCase).Any())
            return false;
        if (given.Intersect(rules.Map.LeftOutcomes, StringComparer.OrdinalIgnoreCase).Any())
            return true;
        if (given.Exists(outcome => FeedText.MeansLeftUnseen(outcome.Replace('_', ' ').Replace('-', ' '))))
            return true;

        if (!hadBed)
            notes.Unmapped("outcome", Shortened(given[0]));

        return false;
    }

    /// <summary>Null for a code that nothing explains, which is counted.</summary>
    public BedCodeMeaning? MeaningOfBedCode(string code)
    {
        if (rules.Map.BedStatuses.TryGetValue(code, out var mapped))
            return mapped;

        // HL7 table 0116.
        BedCodeMeaning? standard = code.ToUpperInvariant() switch
        {
            "U" or "O" => BedCodeMeaning.Open, // Unoccupied, occupied
            "H" => BedCodeMeaning.Cleaning, // Housekeeping
            "C" or "I" or "K" => BedCodeMeaning.Closed, // Closed, isolated, contaminated
            _ => null,
        };

        if (standard is null && code.Length > 0)
            notes.Unmapped("bed status", FeedText.IsValidName(code) ? Shortened(code) : FeedText.Unreadable);

        return standard;
    }

    public static BedStatus? StatusOf(BedCodeMeaning? meaning) => meaning switch
    {
        BedCodeMeaning.Open => BedStatus.Open,
        BedCodeMeaning.Closed => BedStatus.Closed,
        BedCodeMeaning.Cleaning => BedStatus.Cleaning,
        _ => null,
    };

    /// <summary>Enough of an unknown code to find it in the sender's list.</summary>
    private static string Shortened(string code) => code.Length <= MaxCodeLength ? code : $"{code[..(MaxCodeLength - 1)]}…";

    /// <summary>ESI-2 and 02 are both 2.</summary>
    private static string LevelNumberIn(string code) => string.Concat(code.SkipWhile(character => character is < '1' or > '9'));

    /// <summary>As much of some text as is plainly a class's code; null if none is.</summary>
    private static string? AsClassCode(string text)
    {
        if (ClassCodePattern().Match(text) is { Success: true } code)
            return code.Value;

        var isLevelName = !text.Any(char.IsDigit) && FeedText.IsValidName(text) && TriageScale.IsLevel(text);
        return isLevelName || PriorityCodes.Contains(text) ? text : null;
    }

    /// <summary>A patient keeps their class wherever they move, so that of another unit is known too.</summary>
    private List<Unit> UnitsToAsk(string? unitId)
    {
        if (rules.Site is not { } site)
            return [];

        var own = unitId is null ? null : site.FindUnit(unitId);
        return own is { TakesAnyClass: true } ? [own] : [.. site.Units];
    }

    // One letter; or a number of one or two digits, perhaps after a scale's name, and without any words that follow it.
    [GeneratedRegex(
        @"^[A-Z]$|^((ESI|CTAS|ATS|MTS|level|category|cat|priority|triage|[A-Z])[ -]?)?[0-9]{1,2}[A-C]?(?=$|\s*[-:(]?\s+\D|[-:(]\D)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant,
        matchTimeoutMilliseconds: 1000)]
    private static partial Regex ClassCodePattern();
}
