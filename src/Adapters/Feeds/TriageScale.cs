using System.Text.RegularExpressions;

namespace Hospital.Adapters.Feeds;

/// <summary>A five-level triage scale, and how feeds spell its levels.</summary>
/// <param name="Name">For the user.</param>
/// <param name="TargetMinutes">By level; empty for a scale that sets none.</param>
/// <param name="Words">By level, in capitals with nothing between the words.</param>
internal sealed partial record TriageScale(string Name, int[] TargetMinutes, string[][] Words)
{
    // Below 1, so that a few stray labels do not hide the scale.
    private const double MinShareOnScale = 0.9;

    // Anything longer may be free text that merely starts like a level.
    private const int MaxLevelNameLength = 24;

    // In the order in which they are tried: bare numbers do not say which scale they are.
    private static readonly TriageScale[] Known =
    [
        new("a five-level scale such as ESI", TargetMinutes: [], Words: [["1"], ["2"], ["3"], ["4"], ["5"]]),
        new("ESI", TargetMinutes: [], NumberedLevels("ESI")),
        new("CTAS", TargetMinutes: [0, 15, 30, 60, 120], NumberedLevels("CTAS")),
        new("ATS", TargetMinutes: [0, 10, 30, 60, 120], NumberedLevels("ATS")),
        new("the Manchester scale", TargetMinutes: [0, 10, 60, 120, 240], Words:
        [
            ["IMMEDIATE", "IMMEDIATERESUSCITATION", "RED", "MTS1"],
            ["VERYURGENT", "ORANGE", "MTS2"],
            ["URGENT", "YELLOW", "MTS3"],
            ["STANDARD", "GREEN", "MTS4"],
            ["NONURGENT", "NOTURGENT", "BLUE", "MTS5"],
        ]),
        new("a five-level scale by name", TargetMinutes: [], Words:
        [
            ["RESUSCITATION", "IMMEDIATE"],
            ["EMERGENT", "EMERGENCY"],
            ["URGENT"],
            ["LESSURGENT", "SEMIURGENT"],
            ["NONURGENT"],
        ]),
    ];

    /// <summary>The scale on which nearly all triaged patients' classes lie; null if there is none.</summary>
    public static TriageScale? Recognise(IReadOnlyDictionary<string, int> patientsByLabel)
    {
        if (patientsByLabel.Keys.Any(IsNumberOfLongerScale))
            return null;

        var triaged = patientsByLabel.Where(label => !UntriagedPattern().IsMatch(label.Key)).Sum(label => label.Value);
        var best = Known.MaxBy(scale => scale.CountOnScale(patientsByLabel))!;
        return best.CountOnScale(patientsByLabel) >= Math.Max(1, MinShareOnScale * triaged) ? best : null;
    }

    /// <summary>Whether text is no more than the name of a level, on any scale.</summary>
    public static bool IsLevel(string text) => text.Length <= MaxLevelNameLength && Known.Any(scale => scale.LevelOf(text) is not null);

    /// <summary>From 0 for the most urgent.</summary>
    public int? LevelOf(string label)
    {
        var word = NoisePattern().Replace(label.ToUpperInvariant(), "");
        var numbered = NumberedPattern().Match(word);
        for (var level = 0; level < Words.Length; level++)
        {
            if (Words[level].Contains(word) || (numbered.Success && Words[level].Contains(numbered.Value)))
                return level;
        }

        return null;
    }

    private static string[][] NumberedLevels(string prefix) =>
        [["1", $"{prefix}1"], ["2", $"{prefix}2"], ["3", $"{prefix}3"], ["4", $"{prefix}4"], ["5", $"{prefix}5"]];

    // 9 and 99 are the usual codes for "not known".
    private static bool IsNumberOfLongerScale(string label) => int.TryParse(label, out var number) && number is > 5 and not (9 or 99);

    private int CountOnScale(IReadOnlyDictionary<string, int> patientsByLabel) =>
        patientsByLabel.Where(label => LevelOf(label.Key) is not null).Sum(label => label.Value);

    [GeneratedRegex(@"LEVEL|CATEGORY|PRIORITY|TRIAGE|^CAT|^P(?=\d)|[^A-Z0-9]")]
    private static partial Regex NoisePattern();

    [GeneratedRegex(@"^(unknown|untriaged|not\s*(triaged|recorded|known))$", RegexOptions.IgnoreCase)]
    private static partial Regex UntriagedPattern();

    // "3 - Urgent" and "ESI 3 (urgent)" are both level 3.
    [GeneratedRegex(@"^[A-Z]{0,4}[1-5](?![0-9])")]
    private static partial Regex NumberedPattern();
}
