using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Replay;

/// <summary>Recomputes every decision from the first entry that retention has left whole, and compares it with what was stored.</summary>
internal sealed class Audit
{
    private const int MaxDifferencesDescribed = 20;

    private readonly IJournal _journal;
    private readonly SiteEngine _engine;
    private readonly List<Decision> _recomputed = [];
    private readonly List<string> _differences = [];
    private readonly OrderedDictionary<string, long> _notRecomputedByCause = [];
    private long _entryCount;
    private long _decisionCount;
    private long _differenceCount;

    private Audit(IJournal journal, CustomRules? customRules)
    {
        _journal = journal;
        _engine = Recovery.Restore(journal, journal.BaseSnapshot(), customRules);
    }

    /// <param name="journal">It is only read.</param>
    /// <param name="onProgress">Is told from time to time which position has been reached.</param>
    /// <param name="customRules">Those that this program has. The decisions of a unit that ran any other are not recomputed.</param>
    public static AuditResult Run(IJournal journal, Action<long>? onProgress = null, CustomRules? customRules = null) =>
        new Audit(journal, customRules).CheckAll(onProgress);

    private static string DescribeNotRecomputed(KeyValuePair<string, long> countByCause)
    {
        var decisions = countByCause.Value == 1 ? "1 decision was" : $"{countByCause.Value:N0} decisions were";
        return $"{decisions} not recomputed, because {countByCause.Key}";
    }

    private AuditResult CheckAll(Action<long>? onProgress)
    {
        foreach (var page in Recovery.Pages(_journal, after: _engine.Position))
        {
            CheckPage(page);
            onProgress?.Invoke(_engine.Position);
        }

        foreach (var orphan in _journal.DecisionsOfEntries(_engine.Position + 1, long.MaxValue))
            AddDifference($"decision {orphan.Id} is stored, but its entry {orphan.Position} is missing.");

        return new AuditResult(_entryCount, _decisionCount, _notRecomputedByCause.Values.Sum(), _differenceCount, _differences)
        {
            WhyNotRecomputed = [.. _notRecomputedByCause.Select(DescribeNotRecomputed)],
        };
    }

    private void CheckPage(IReadOnlyList<JournalEntry> page)
    {
        var stored = _journal.DecisionsOfEntries(_engine.Position + 1, page[^1].Position);
        var storedByPosition = stored.ToLookup(decision => decision.Position);
        foreach (var entry in page)
            CheckEntry(entry, [.. storedByPosition[entry.Position]]);

        _entryCount += page.Count;
        _decisionCount += stored.Count;
    }

    private void CheckEntry(JournalEntry entry, StoredDecision[] stored)
    {
        var expectedPosition = _engine.Position + 1;
        if (entry.Position != expectedPosition)
            AddDifference($"entry {expectedPosition} is missing.");

        _recomputed.Clear();
        _engine.Apply(entry, _journal.HistoryAt(entry.Position), _recomputed);

        if (entry.Rules == SiteEngine.Rules)
            CompareWithRecomputed(entry.Position, SetAsideMissingCode(stored));
        else
            CountNotRecomputed($"the rules then had version {entry.Rules}, and now have {SiteEngine.Rules}.", stored.Length);
    }

    /// <summary>Leaves out the units whose advice the engine could not follow, both as stored and as recomputed.</summary>
    /// <returns>The other stored decisions.</returns>
    private StoredDecision[] SetAsideMissingCode(StoredDecision[] stored)
    {
        if (!_engine.MissingCode.Any)
            return stored;

        _recomputed.RemoveAll(decision => _engine.MissingCode.CauseIn(decision.Unit) is not null);
        var others = new List<StoredDecision>();
        foreach (var decision in stored)
        {
            if (_engine.MissingCode.CauseIn(DecisionStreams.UnitOf(decision.Stream)) is { } cause)
                CountNotRecomputed(cause, 1);
            else
                others.Add(decision);
        }

        return [.. others];
    }

    private void CountNotRecomputed(string cause, int count)
    {
        if (count > 0)
            _notRecomputedByCause[cause] = _notRecomputedByCause.GetValueOrDefault(cause) + count;
    }

    private void CompareWithRecomputed(long position, StoredDecision[] stored)
    {
        var pairCount = Math.Min(stored.Length, _recomputed.Count);
        for (var i = 0; i < pairCount; i++)
        {
            var recomputed = StoredDecision.Of(_recomputed[i], position);
            if (!DecisionComparison.AgreeApartFromWording(stored[i].Json, recomputed.Json))
                AddDifference($"entry {position}: decision {stored[i].Id} differs from the one that follows from the journal.");
        }

        for (var i = pairCount; i < stored.Length; i++)
            AddDifference($"entry {position}: decision {stored[i].Id} is stored, but does not follow from the journal.");

        for (var i = pairCount; i < _recomputed.Count; i++)
            AddDifference($"entry {position}: decision {_recomputed[i].Id} follows from the journal, but is not stored.");
    }

    private void AddDifference(string description)
    {
        _differenceCount++;
        if (_differences.Count < MaxDifferencesDescribed)
            _differences.Add(description);
    }
}
