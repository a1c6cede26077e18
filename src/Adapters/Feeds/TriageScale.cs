using System.Text.RegularExpressions;

namespace Hospital.Adapters.Feeds;

/// <summary>A five-level triage scale, and how feeds spell its levels.</summary>
/// <param name="Name">For the user.</param>
/// <param name="TargetMinutes">By level; empty for a scale that sets none.</param>
/// <param name="Words">By level, in capitals with nothing between the words.</param>
internal sealed partial record TriageScale(string Name, int[] TargetMinutes, string[][] Words)
{
    private static readonly string[][] Digits = [["1"], ["2"], ["3"], ["4"], ["5"]];

    // In the order in which they are tried: bare numbers do not say which scale they are.
    private static readonly TriageScale[] Known =
    [
        new("a five-level scale such as ESI", [], Digits),
        new("ESI", [], Numbered("ESI")),
        new("CTAS", [0, 15, 30, 60, 120], Numbered("CTAS")),
        new("ATS", [0, 10, 30, 60, 120], Numbered("ATS")),
        new("the Manchester scale", [0, 10, 60, 120, 240],
        [
            ["IMMEDIATE", "IMMEDIATERESUSCITATION", "RED", "MTS1"], ["VERYURGENT", "ORANGE", "MTS2"], ["URGENT", "YELLOW", "MTS3"],
            ["STANDARD", "GREEN", "MTS4"], ["NONURGENT", "NOTURGENT", "BLUE", "MTS5"],
        ]),
        new("a five-level scale by name", [],
        [
            ["RESUSCITATION", "IMMEDIATE"], ["EMERGENT", "EMERGENCY"], ["URGENT"], ["LESSURGENT", "SEMIURGENT"], ["NONURGENT"],
        ]),
    ];

    /// <summary>The scale on which nearly all patients' classes lie, so that a few "Unknown" do not hide it.</summary>
    public static TriageScale? Recognise(IReadOnlyDictionary<string, int> patientsByLabel)
    {
        var all = patientsByLabel.Where(label => !UntriagedPattern().IsMatch(label.Key)).Sum(label => label.Value);
        var best = Known.MaxBy(Covered)!;
        var offScaleNumber = patientsByLabel.Keys.Any(label => int.TryParse(label, out var number) && number is > 5 and not (9 or 99));
        return Covered(best) >= Math.Max(1, 0.9 * all) && !offScaleNumber ? best : null;

        int Covered(TriageScale scale) => patientsByLabel.Where(label => scale.LevelOf(label.Key) is not null).Sum(label => label.Value);
    }

    /// <summary>Whether text is no more than the name of a level, on any scale.</summary>
    public static bool IsLevel(string text) => text.Length <= 24 && Known.Any(scale => scale.LevelOf(text) is not null);

    /// <summary>From 0 for the most urgent.</summary>
    public int? LevelOf(string label)
    {
        var word = NoisePattern().Replace(label.ToUpperInvariant(), "");
        var numbered = NumberedPattern().Match(word);
        return Array.FindIndex(Words, level => level.Contains(word) || (numbered.Success && level.Contains(numbered.Value))) is >= 0
            and var found
            ? found
            : null;
    }

    private static string[][] Numbered(string prefix) => [.. Digits.Select(digit => (string[])[digit[0], prefix + digit[0]])];

    [GeneratedRegex(@"LEVEL|CATEGORY|PRIORITY|TRIAGE|^CAT|^P(?=\d)|[^A-Z0-9]")]
    private static partial Regex NoisePattern();

    [GeneratedRegex(@"^(unknown|untriaged|not\s*(triaged|recorded|known))$", RegexOptions.IgnoreCase)]
    private static partial Regex UntriagedPattern();

    // "3 - Urgent" and "ESI 3 (urgent)" are both level 3.
    [GeneratedRegex(@"^[A-Z]{0,4}[1-5](?![0-9])")]
    private static partial Regex NumberedPattern();
}
