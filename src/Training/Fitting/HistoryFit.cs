using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Visits;

namespace Hospital.Training.Fitting;

/// <summary>A site file fitted to a history, in each unit that has enough of it.</summary>
internal sealed class HistoryFit
{
    private readonly SiteFit _fit;
    private readonly List<VisitLog> _fittedLogs;

    private HistoryFit(Site site, List<VisitLog> fittedLogs, List<string> shortages, NextFit next)
    {
        _fittedLogs = fittedLogs;
        _fit = new SiteFit(site) { Next = next };
        var queues = fittedLogs.ConvertAll(log => new QueueAnalysis(log));
        foreach (var queue in queues)
            _fit.Add(queue);

        var fitted = _fit.Site;
        Checks = queues.ConvertAll(queue => FitCheck.Of(queue, fitted));
        Notes = [.. fittedLogs.SelectMany(log => log.Notes), .. next.Notes(), .. shortages.Select(shortage => $"Not fitted: {shortage}")];
    }

    public IReadOnlyList<FittedValue> Estimates => _fit.Estimates;

    /// <summary>For each fitted unit, how well the file reproduces its waits.</summary>
    public IReadOnlyList<FitCheck> Checks { get; }

    /// <summary>What was assumed of the data, and which units had too little.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <exception cref="InvalidInputException">No unit has enough history.</exception>
    public static HistoryFit Of(Site site, IReadOnlyList<Unit> units, IEnumerable<UnitEvent> events)
    {
        var stays = Replayer.StaysOf(site, events);
        var journeys = new Journeys(site.Units.Length > 1 ? stays : []);
        var usableLogs = new List<VisitLog>();
        var shortages = new List<string>();
        foreach (var unit in units)
        {
            var log = LogOf(unit, transfers: null);
            if (SiteFit.WhyTooShort(log) is { } shortage)
                shortages.Add(shortage);
            else
                usableLogs.Add(log);
        }

        if (usableLogs.Count == 0)
            throw new InvalidInputException(shortages[0]);

        var next = new NextFit(site, usableLogs.Select(log => log.Unit), journeys.Transfers);
        if (next.Modelled.All.Count > 0)
            usableLogs = usableLogs.ConvertAll(log => LogOf(log.Unit, next.Modelled));

        return new HistoryFit(site, usableLogs, shortages, next);

        VisitLog LogOf(Unit unit, Transfers? transfers) => VisitLogBuilder.Build(unit, journeys.Joined(stays.In(unit)), transfers);
    }

    /// <summary>The site file, under a comment that gives its data and all that it assumes.</summary>
    /// <param name="historyNotes">What was assumed in reading the history.</param>
    public string SiteFileText(IEnumerable<string> historyNotes)
    {
        string[] assumptions = [.. SiteFit.Assumptions, .. historyNotes, .. Notes];
        string[] header =
        [
            .. _fittedLogs.Select(DescribeData),
            .. Checks.Select(check => check.Summary),
            "Check it against what you know, and edit it. It assumes that:",
            .. assumptions.Select(assumption => $"- {assumption}"),
        ];
        return _fit.ToSiteFile(header);
    }

    private static string DescribeData(VisitLog log) =>
        $"Unit {log.Unit.Id} was fitted to {log.Visits.Length:N0} visits "
        + $"from {log.Start:yyyy-MM-dd} to {log.At(log.LastArrivalHour):yyyy-MM-dd}.";
}
