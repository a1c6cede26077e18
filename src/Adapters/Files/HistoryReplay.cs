using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Packing;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Files;

/// <summary>Runs a whole history through the engine, and sums it up.</summary>
/// <param name="history">What to play.</param>
/// <param name="trainer">Without one, a policy that needs training gives way to today's practice.</param>
internal sealed class HistoryReplay(History history, IPolicyTrainer? trainer = null)
{
    private long _decisionCount;

    /// <summary>Gets every decision, as JSON Lines.</summary>
    public Stream? Decisions { get; init; }

    /// <summary>Told the share of the events that is done.</summary>
    public Action<double> Progress { get; init; } = _ => { };

    /// <summary>Told what looks wrong in the state at the end.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    public ReplaySummary Run()
    {
        foreach (var unit in history.Site.Units)
            CustomPolicyFile.RequireThoseNamedBy(unit);

        _decisionCount = 0;
        var configuration = ConfigurationLoader.For(history.Site, trainer);
        var replayer = new Replayer(configuration, Record, PackedEvents.SharedWith(history.Events), history.Site.CustomRules);
        for (var i = 0; i < history.Events.Count; i++)
        {
            replayer.Play(history.Events[i]);
            Progress((double)i / history.Events.Count);
        }

        replayer.AdvanceTo(replayer.Engine.At);
        WarnOfFlags(replayer.Engine);
        return Summarize(VisitFigures.Of(replayer.StaysIn(history.Site)));
    }

    private void Record(Decision decision)
    {
        _decisionCount++;
        if (Decisions is not null)
            JsonLinesWriter.Write(Decisions, decision);
    }

    private void WarnOfFlags(SiteEngine engine)
    {
        foreach (var unit in engine.Units)
        {
            var status = StatusReport.Of(engine, unit, engine.At);
            foreach (var flags in status.Flags.GroupBy(flag => flag.Code))
            {
                var count = MessageText.Count(flags.Count(), "flag");
                Warn($"At the end, unit {status.Unit} has {count} of kind {flags.Key}. The first: {flags.First().Text}");
            }
        }
    }

    private ReplaySummary Summarize(VisitFigures figures) => new(
        Events: history.Events.Count,
        Rejected: history.Rejected,
        Duplicates: history.Duplicates,
        Decisions: _decisionCount,
        Visits: figures.Visits,
        Present: figures.Present,
        PeakPresent: figures.PeakPresent,
        MedianVisitMinutes: figures.MedianVisitMinutes,
        MedianWaitMinutes: history.TellsWaits ? figures.MedianWaitMinutes : null,
        MedianBoardingMinutes: figures.MedianBoardingMinutes,
        Classes: figures.Classes);
}
