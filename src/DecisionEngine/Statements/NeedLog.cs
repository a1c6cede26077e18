using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>One visit's needs and cohort over time. Each source speaks for itself, so none lifts a need that another gives.</summary>
internal sealed class NeedLog
{
    private readonly List<NeedSourceLog> _own = [];
    private readonly List<NeedSourceLog> _shared = [];

    public bool IsEmpty => _own.Count == 0 && _shared.Count == 0;

    private IEnumerable<NeedSourceLog> Sources => _own.Concat(_shared);

    /// <summary>Null if nothing had been said by then.</summary>
    public StatedNeeds? At(Instant time)
    {
        if (IsEmpty)
            return null;

        var needs = WordsAt(time, isCohort: false);
        var cohort = CohortAt(time);
        return needs is null && cohort is null ? null : new StatedNeeds(needs, cohort);
    }

    /// <summary>The times of the reports after one time and before another, in order.</summary>
    public IEnumerable<Instant> TimesBetween(Instant after, Instant before) =>
        Sources.SelectMany(source => source.Reports).Select(report => report.At).Where(at => at > after && at < before).Distinct().Order();

    /// <summary>Event JSON replaces all of a patient's needs, so those from other sources must then be said again.</summary>
    public bool IsReplacedAt(Instant time) => _own.Exists(log => log.Source == NeedReport.Events && log.At(time)?.At == time);

    public void Take(VisitStatement statement, bool isFirstNews)
    {
        foreach (var report in statement.Needs ?? [])
            LogOf(report.Source, report.IsCohort).Take(report, isResult: statement.Kind == StatementKind.Result, isFirstNews);
    }

    /// <inheritdoc cref="NeedSourceLog.Continue"/>
    public void Continue(NeedLog earlier) => earlier._own.ForEach(other => LogOf(other.Source, other.IsCohort).Continue(other));

    /// <inheritdoc cref="NeedSourceLog.Absorb"/>
    public void Absorb(NeedLog duplicate) => duplicate._own.ForEach(other => LogOf(other.Source, other.IsCohort).Absorb(other));

    /// <summary>What another record of the patient says holds here too, for as long as it says so.</summary>
    public void Share(NeedLog other) => _shared.AddRange(other._own);

    private NeedSourceLog LogOf(string source, bool isCohort)
    {
        if (_own.Find(log => log.Source == source && log.IsCohort == isCohort) is { } known)
            return known;

        _own.Add(new NeedSourceLog(source, isCohort));
        return _own[^1];
    }

    private string[]? WordsAt(Instant time, bool isCohort)
    {
        var reports = Sources.Where(source => source.IsCohort == isCohort).Select(source => source.At(time)).OfType<NeedReport>().ToList();
        return reports.Count == 0 ? null : NeedReport.Sorted(reports.SelectMany(report => report.Words));
    }

    /// <summary>It is unknown if sources disagree, or if it has been cleared.</summary>
    private string? CohortAt(Instant time)
    {
        if (WordsAt(time, isCohort: true) is [var first, .. var others])
            return others.Length == 0 ? first : NeedVocabulary.Unknown;

        var reports = Sources.Where(source => source.IsCohort).SelectMany(source => source.Reports);
        return reports.Any(report => report.At <= time && report.Words.Count > 0) ? NeedVocabulary.Unknown : null;
    }
}
