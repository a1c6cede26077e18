using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>What one source has said of one visit's patient. The latest observed holds, in whatever order they were sent.</summary>
internal sealed class NeedSourceLog(string source, bool isCohort)
{
    // In order of time, and at one time in the order sent.
    private readonly List<NeedReport> _reports = [];

    // Results come from another system than the rest, which may not know of them.
    private NeedReport? _lastInResults;
    private NeedReport? _lastInOthers;

    // One with no time that came with the first news holds from the start.
    private NeedReport? _opening;

    public string Source => source;

    public bool IsCohort => isCohort;

    public IReadOnlyList<NeedReport> Reports => _reports;

    /// <summary>Null if it had said nothing by then.</summary>
    public NeedReport? At(Instant time) => _reports.FindLast(report => report.At <= time) ?? _reports.Find(IsOpening);

    public void Take(NeedReport report, bool isResult, bool isFirstNews)
    {
        if (report.IsWithdrawn)
        {
            Withdraw(report);
            return;
        }

        ref var last = ref isResult ? ref _lastInResults : ref _lastInOthers;
        var isRepeat = !report.IsDated && report.HasWordsOf(last);
        last = report;
        if (isRepeat)
            return;
        if (isFirstNews && !report.IsDated && _reports.Count == 0)
            _opening = report;

        // One with no time follows all that was sent before it.
        var isOutOfTurn = !report.IsDated && _reports.Count > 0 && report.At < _reports[^1].At;
        Insert(isOutOfTurn ? report with { At = _reports[^1].At } : report);
    }

    /// <summary>What was said under an earlier record of the patient holds until this one says otherwise.</summary>
    public void Continue(NeedSourceLog earlier)
    {
        var ownStart = _reports.Count > 0 ? _reports[0].At : Instant.MaxValue;
        _reports.InsertRange(0, earlier._reports.FindAll(report => report.At < ownStart));
    }

    /// <summary>A merge loses no need that either record has, and keeps this one's cohort. The next message is believed.</summary>
    public void Absorb(NeedSourceLog duplicate)
    {
        if (_reports is not [.., var own])
        {
            Continue(duplicate);
        }
        else if (!isCohort && duplicate._reports is [.., var other])
        {
            Insert(own with { Words = NeedReport.Sorted(own.Words.Concat(other.Words)), At = Instant.Max(own.At, other.At) });
            ForgetRepeats();
        }
    }

    private bool IsOpening(NeedReport report) => ReferenceEquals(report, _opening);

    private void Insert(NeedReport report)
    {
        var index = _reports.FindLastIndex(earlier => earlier.At <= report.At) + 1;
        var isKnown = index > 0 && _reports[index - 1].At == report.At && _reports[index - 1].HasWordsOf(report);
        if (!isKnown)
            _reports.Insert(index, report);
    }

    /// <summary>Where both have a time, that says which is meant. Otherwise it is the latest, if that says the same.</summary>
    private void Withdraw(NeedReport withdrawal)
    {
        if (withdrawal.IsDated && At(withdrawal.At) is { IsDated: true })
            _reports.RemoveAll(report => report.At == withdrawal.At && (withdrawal.Words.Count == 0 || report.HasWordsOf(withdrawal)));
        else if (_reports is [.., var latest] && latest.At <= withdrawal.At && latest.HasWordsOf(withdrawal))
            _reports.RemoveAt(_reports.Count - 1);

        ForgetRepeats();
    }

    private void ForgetRepeats()
    {
        _lastInResults = null;
        _lastInOthers = null;
    }
}
