using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using Hospital.Policies.Sites;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Keeps free text, names and record numbers from becoming classes. What sets a class apart is that visits share it.</summary>
internal sealed partial class ClassScreen
{
    private const int MinVisitsSharing = 3;

    // Among so many visits, a real class is shared.
    private const int ManyVisits = 50;

    private const int MinVisitsToJudgeColumn = 8;
    private const int MaxLabelsOfScale = 1000;

    private readonly Dictionary<string, LabelUse> _uses = [];
    private readonly Site? _site;
    private readonly int _visitCount;
    private readonly TriageScale? _scale;

    public ClassScreen(DrainingList<VisitRow> rows, Site? site)
    {
        _site = site;
        foreach (var row in rows.ReadAll())
        {
            if (row.Labels.Class is { } label)
                Count(label, row.Visit);
        }

        _visitCount = _uses.Values.Sum(use => use.Visits);
        if (_uses.Count > MaxLabelsOfScale)
            return;

        var visitsByLabel = _uses.Where(use => FeedText.IsValidName(use.Key)).ToDictionary(use => use.Key, use => use.Value.Visits);
        _scale = TriageScale.Recognise(visitsByLabel);
    }

    /// <summary>What may be kept of a suspect label: the level in "1 - see at once", and otherwise nothing.</summary>
    public static string? SafePartOf(string label) =>
        LevelWithRemarkPattern().Match(label) is { Success: true } level ? level.Groups[1].Value : null;

    /// <summary>The labels that must not be kept.</summary>
    public HashSet<string> Suspects()
    {
        var doubtful = _uses.Keys.Where(label => !IsPlainlyClass(label)).ToList();
        var rare = doubtful.FindAll(label => _uses[label].Visits < MinVisitsSharing);
        var isColumnOfText = _visitCount >= MinVisitsToJudgeColumn && 2 * rare.Count > _visitCount;
        var rareIsSuspect = _scale is not null || isColumnOfText || _visitCount >= ManyVisits;
        return
        [
            .. rare.Where(label => rareIsSuspect || !IsPlainName(label)),
            .. doubtful.Where(label => CannotBeClass(label) || IsTextOffScale(label)),
        ];
    }

    private static bool CannotBeClass(string label) => !FeedText.IsValidName(label) || IdentifierPattern().IsMatch(label);

    /// <summary>In a small table a class may occur once. One word will then do, or a few of the hospital's own.</summary>
    private static bool IsPlainName(string label) => PlainNamePattern().IsMatch(label);

    [GeneratedRegex(@"^\p{L}{0,4}[ -]?-?[0-9]{1,3}([.,][0-9]{1,2}|[A-Za-z])?$|^[A-Za-z]$")]
    private static partial Regex ShortCodePattern();

    [GeneratedRegex(@"[@^]|[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2}|^\p{Lu}[\p{L}'-]+, ?\p{Lu}")]
    private static partial Regex IdentifierPattern();

    [GeneratedRegex(@"^(?:ESI|CTAS|ATS|MTS|level|category|cat|priority|P)? ?([1-5]) ?[-\u2013:=(] ?\p{L}", RegexOptions.IgnoreCase)]
    private static partial Regex LevelWithRemarkPattern();

    [GeneratedRegex(
        @"^\p{L}{1,20}$|^([\p{L}-]+[ _]){0,2}(care|track|urgent|risk|priority|acuity|surgery|surgical|medicine|medical|health|trauma)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlainNamePattern();

    /// <summary>Its patients need triage whatever it says, so nothing is lost with it.</summary>
    private bool IsTextOffScale(string label) => _scale is not null && _scale.LevelOf(label) is null && !IsPlainName(label);

    private bool IsPlainlyClass(string label)
    {
        if (!FeedText.IsValidName(label))
            return false;
        if (_site is not null && _site.Units.Any(unit => unit.FindClass(label) is not null))
            return true;

        return ShortCodePattern().IsMatch(label) || TriageScale.MeansUntriaged(label) || TriageScale.IsOnlyLevel(label);
    }

    private void Count(string label, int visit)
    {
        if (!_uses.TryGetValue(label, out var use))
        {
            use = new LabelUse();
            _uses[label] = use;
        }

        use.Add(visit);
    }

    /// <summary>A log repeats a visit's label on each of its rows, so the last two visits are not counted again.</summary>
    private sealed class LabelUse
    {
        private int _lastVisit = VisitIds.None;
        private int _visitBeforeLast = VisitIds.None;

        public int Visits { get; private set; }

        public void Add(int visit)
        {
            if (visit != VisitIds.None && (visit == _lastVisit || visit == _visitBeforeLast))
                return;

            _visitBeforeLast = _lastVisit;
            _lastVisit = visit;
            Visits++;
        }
    }
}
