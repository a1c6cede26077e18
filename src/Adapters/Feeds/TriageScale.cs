using System.Text.RegularExpressions;

namespace Hospital.Adapters.Feeds;

/// <summary>A triage scale of up to five levels, and how feeds spell them.</summary>
/// <param name="Name">For the user.</param>
/// <param name="TargetMinutes">By level; empty for a scale that sets none.</param>
/// <param name="Words">By level, in capitals with nothing between the words.</param>
internal sealed partial record TriageScale(string Name, int[] TargetMinutes, string[][] Words)
{
    // Below 1, so that a few stray labels do not hide the scale. Where many of its levels are in use, it is surer.
    private const double MinShareOnScale = 0.9;
    private const double MinShareWithManyLevels = 0.75;
    private const int ManyLevels = 3;

    private const double MinShareBeyondFive = 0.05;

    // Anything longer may be free text that merely starts like a level.
    private const int MaxLevelNameLength = 24;

    private static readonly string[] Qualifiers = ["VERY", "NON", "NOT", "LESS", "SEMI", "ACUITY", "CARE", "ESI", "CTAS", "ATS", "MTS"];

    // In the order in which they are tried: bare numbers do not say which scale they are.
    private static readonly TriageScale[] Known =
    [
        new("a five-level scale such as ESI", TargetMinutes: [], NumberedLevels("")),
        new("ESI", TargetMinutes: [], NumberedLevels("ESI")),
        new("CTAS", TargetMinutes: [0, 15, 30, 60, 120], NumberedLevels("CTAS")),
        new("ATS", TargetMinutes: [0, 10, 30, 60, 120], NumberedLevels("ATS")),
        new("KTAS", TargetMinutes: [], NumberedLevels("KTAS")),
        new("JTAS", TargetMinutes: [], NumberedLevels("JTAS")),
        new("the Manchester scale", TargetMinutes: [0, 10, 60, 120, 240], Levels(
            "IMMEDIATE IMMEDIATERESUSCITATION RED MTS1 ROT ROOD ROJO VERMELHO",
            "VERYURGENT ORANGE MTS2 ORANJE NARANJA LARANJA",
            "URGENT YELLOW MTS3 GELB GEEL AMARILLO AMARELO",
            "STANDARD GREEN MTS4 GRÜN GRUEN GROEN VERDE",
            "NONURGENT NOTURGENT BLUE MTS5 BLAU BLAUW AZUL")),
        new("a five-level scale by name", TargetMinutes: [], Levels(
            "RESUSCITATION RESUS IMMEDIATE CRITICAL", "EMERGENT EMERGENCY", "URGENT", "LESSURGENT SEMIURGENT", "NONURGENT NOTURGENT")),
        new("the acuity of England's emergency care data set", TargetMinutes: [], Levels(
            "1064891000000107 IMMEDIATERESUSCITATIONEMERGENCYCARE IMMEDIATECAREEMERGENCYCARE",
            "1064911000000105 VERYURGENTEMERGENCYCARE",
            "1064901000000108 URGENTEMERGENCYCARE",
            "1077241000000103 STANDARDEMERGENCYCARE",
            "1077251000000100 NONURGENTEMERGENCYCARE LOWACUITYEMERGENCYCARE")),
        new("a scale from critical to low", TargetMinutes: [], Levels("CRITICAL", "HIGH", "MEDIUM MED MODERATE", "LOW", "VERYLOW MINIMAL")),
        new("a scale from very high to low", TargetMinutes: [], Levels("VERYHIGH", "HIGH", "MEDIUM MED MODERATE", "LOW", "VERYLOW")),
        new("a scale of severity", TargetMinutes: [], Levels("CRITICAL", "SEVERE SERIOUS MAJOR", "MODERATE", "MILD", "MINOR")),
    ];

    /// <summary>The scale on which nearly all triaged patients' classes lie; null if there is none.</summary>
    public static TriageScale? Recognise(IReadOnlyDictionary<string, int> patientsByLabel)
    {
        var triaged = patientsByLabel.Where(label => !MeansUntriaged(label.Key)).Sum(label => label.Value);
        if (GoesBeyondFive(patientsByLabel, triaged))
            return null;

        var best = Known.MaxBy(scale => scale.CountOnScale(patientsByLabel))!;
        var levelsInUse = patientsByLabel.Keys.Select(best.LevelOf).OfType<int>().Distinct().Count();
        var minShare = levelsInUse >= ManyLevels ? MinShareWithManyLevels : MinShareOnScale;
        return best.CountOnScale(patientsByLabel) >= Math.Max(1, minShare * triaged) ? best : null;
    }

    /// <summary>Whether text is no more than the name of a level, on any scale.</summary>
    public static bool IsLevel(string text) => text.Length <= MaxLevelNameLength && Known.Any(scale => scale.LevelOf(text) is not null);

    /// <summary>Whether text is a level's number, its name or both, with no other word that might be a person's name.</summary>
    public static bool IsOnlyLevel(string text)
    {
        var words = BetweenWordsPattern().Split(text).Select(WordOf).Where(word => word.Length > 0);
        return IsKnownWord(WordOf(text)) || (words.Any(IsKnownWord) && words.All(word => IsKnownWord(word) || Qualifiers.Contains(word)));
    }

    /// <summary>Whether a label says that the patient was given no level.</summary>
    public static bool MeansUntriaged(string label) => UntriagedPattern().IsMatch(label);

    /// <summary>From 0 for the most urgent.</summary>
    public int? LevelOf(string label)
    {
        var word = WordOf(label);
        var numbered = NumberedPattern().Match(word);
        for (var level = 0; level < Words.Length; level++)
        {
            if (Words[level].Contains(word) || (numbered.Success && Words[level].Contains(numbered.Value)))
                return level;
        }

        return null;
    }

    private static string[][] Levels(params string[] spellings) => [.. spellings.Select(level => level.Split(' '))];

    private static string[][] NumberedLevels(string prefix)
    {
        string[] numerals = ["I", "II", "III", "IV", "V"];
        return Levels([.. numerals.Select((numeral, level) => $"{level + 1} {prefix}{level + 1} {prefix}{numeral}")]);
    }

    private static string WordOf(string label) => NoisePattern().Replace(FeedText.InPlainDigits(label).ToUpperInvariant(), "");

    private static bool IsKnownWord(string word) => Known.Any(scale => scale.Words.Any(level => level.Contains(word)));

    /// <summary>Numbers that go on from 5 to 6, for more than a stray patient, are codes of something else.</summary>
    private static bool GoesBeyondFive(IReadOnlyDictionary<string, int> patientsByLabel, int triaged)
    {
        var patientsByNumber = patientsByLabel.ToLookup(label => WordOf(label.Key), label => label.Value);
        var beyond = patientsByNumber["6"].Sum() + patientsByNumber["7"].Sum() + patientsByNumber["8"].Sum();
        return patientsByNumber.Contains("6") && beyond > Math.Max(1, MinShareBeyondFive * triaged);
    }

    private int CountOnScale(IReadOnlyDictionary<string, int> patientsByLabel) =>
        patientsByLabel.Where(label => LevelOf(label.Key) is not null).Sum(label => label.Value);

    // A minus sign and a decimal point stay, since -1 and 0.5 are no levels.
    [GeneratedRegex(@"LEVEL|CATEGORY|PRIORITY|TRIAGE|^CAT|^[PTL](?=\d)|(?<![0-9.])0(?=[1-9])|(?!^-[0-9]|(?<=[0-9])\.[0-9])[^\p{L}0-9]")]
    private static partial Regex NoisePattern();

    [GeneratedRegex(@"[^\p{L}0-9]+")]
    private static partial Regex BetweenWordsPattern();

    // 9, 99 and negative numbers are the usual codes for "not known".
    [GeneratedRegex(
        @"^[\W_]*(unk|unknown|blank|missing|pending|un(triaged|assigned|specified)|triage[\W_]*not[\W_]*(done|performed|recorded)"
        + @"|(no|not)[\W_]*(yet[\W_]*)?(triaged?|acuity|recorded|known|stated|assigned|assessed|specified|applicable|available))[\W_]*$"
        + @"|^(9|99|999|-[0-9]{1,2}|\?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UntriagedPattern();

    // "3 - Urgent" and "ESI 3 (urgent)" are both level 3.
    [GeneratedRegex(@"^[A-Z]{0,4}[1-5](?![0-9.])")]
    private static partial Regex NumberedPattern();
}
