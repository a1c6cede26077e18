using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Training.Fitting;
using Hospital.Training.Rounds;
using Hospital.Training.Visits;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>Fits a model to the journal, for one unit that has none from its site file or a trainer. Not thread-safe.</summary>
internal sealed class HistoryRules(IJournalStore store)
{
    private static readonly Duration RefitEvery = Duration.FromHours(6);

    private SiteConfiguration? _fittedUnder;
    private Instant _fittedAt;
    private OutlookRules? _rules;

    /// <returns>Null while the history is too short.</returns>
    public async Task<OutlookRules?> ForAsync(SiteWorker worker, OutlookCensus census)
    {
        var isCurrent = ReferenceEquals(_fittedUnder, census.Configuration) && census.At >= _fittedAt && census.At < _fittedAt + RefitEvery;
        if (isCurrent)
            return _rules;

        _rules = Fit(census, await ReadHistoryAsync(worker, census).ConfigureAwait(false));
        _fittedUnder = census.Configuration;
        _fittedAt = census.At;
        return _rules;
    }

    private static OutlookRules? Fit(OutlookCensus census, VisitLog history)
    {
        if (SiteFit.WhyTooShort(history) is not null)
            return null;

        var fitted = new SiteFit(census.Site, refit: true).Add(history).Site.FindUnit(census.Unit.Id)!;
        return OutlookRules.With(OutlookModel.WithEstimates(census.Unit, fitted), census);
    }

    private Task<VisitLog> ReadHistoryAsync(SiteWorker worker, OutlookCensus census)
    {
        var from = census.At - Duration.FromDays(census.Site.Training.WindowDays);
        return worker.ReadBesideAsync(store, journal => DriftDetector.History(census.Site, census.Unit, journal, from));
    }
}
