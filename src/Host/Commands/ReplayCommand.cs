using System.CommandLine;
using System.Text.Json;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Trainers;

namespace Hospital.Host.Commands;

internal sealed class ReplayCommand : Command
{
    private readonly HistoryArguments _history;
    private readonly Option<string?> _priority = CommonOptions.Policy(PolicyKind.Priority);
    private readonly Option<string?> _staffing = CommonOptions.Policy(PolicyKind.Staffing);
    private readonly Option<string?> _decisions = CommonOptions.Text("--decisions", "FILE", "Writes every decision there, as JSON Lines.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ReplayCommand()
        : base("replay", "Runs history through the engine, and sums it up. Example: hospital replay visits.csv --map arrival=entry_date")
    {
        _history = new HistoryArguments(this);
        foreach (var option in (Option[])[_priority, _staffing, _decisions, _json])
            Add(option);
        SetAction(Run);
    }

    /// <summary>Plays a history, writing its decisions to a stream if there is one.</summary>
    public static ReplaySummary Play(History history, Stream? decisions, Action<double> progress, Action<string> warn)
    {
        var made = 0L;
        var replayer = new Replayer(ConfigurationLoader.For(history.Site, new PolicyTrainer()), decision =>
        {
            made++;
            decisions?.Write(JsonSerializer.SerializeToUtf8Bytes(decision, EngineJson.Contract.Decision));
            decisions?.WriteByte((byte)'\n');
        });
        for (var i = 0; i < history.Events.Count; i++)
        {
            replayer.Play(history.Events[i]);
            progress((double)i / history.Events.Count);
        }

        var engine = replayer.Engine;
        replayer.AdvanceTo(engine.At);
        foreach (var status in engine.Units.Select(unit => StatusReport.Of(engine, unit, engine.At)))
        {
            foreach (var kind in status.Flags.GroupBy(flag => flag.Code))
                warn(
                    $"At the end, unit {status.Unit} has {MessageText.Count(kind.Count(), "flag")} of kind {kind.Key}. The first: "
                    + $"{kind.First().Text}");
        }

        var figures = VisitFigures.Of(replayer.Stays());
        return new ReplaySummary(
            history.Events.Count, history.Rejected, history.Duplicates, made, figures.Visits, figures.Present, figures.PeakPresent,
            figures.MedianVisitMinutes, figures.MedianWaitMinutes, figures.Classes);
    }

    private void Run(ParseResult parsed)
    {
        var history = _history.Load(parsed);
        history = history with
        {
            Site = history.Site.WithPolicy(PolicyKind.Priority, parsed.GetValue(_priority))
                .WithPolicy(PolicyKind.Staffing, parsed.GetValue(_staffing)),
        };

        var warnings = new List<string>();
        using var decisions = parsed.GetValue(_decisions) is { } path ? new OutputFile(path, _history.Inputs(parsed)) : null;
        var summary = ProgressBar.Show("Replaying", progress => Play(history, decisions?.Stream, progress, warnings.Add));
        decisions?.Keep();
        warnings.ForEach(Output.Note);
        if (parsed.GetValue(_json))
        {
            Output.Json(summary);
            return;
        }

        Output.Figures(
            ("Events", $"{summary.Events:N0}"),
            ("Not used", $"{summary.Rejected:N0}"),
            ("Duplicates", $"{summary.Duplicates:N0}"),
            ("Decisions", $"{summary.Decisions:N0}"),
            ("Visits", $"{summary.Visits:N0}"),
            ("Present at the end", $"{summary.Present:N0}"),
            ("Most present at once", $"{summary.PeakPresent:N0}"),
            ("Median visit, minutes", $"{summary.MedianVisitMinutes:N1}"),
            ("Median wait, minutes", $"{summary.MedianWaitMinutes:N1}"));
        Output.Table(
            ["Class", ">Visits", ">Left unseen"],
            summary.Classes.Select(c => (string[])[c.Key, $"{c.Value.Visits:N0}", $"{c.Value.Left:N0}"]));
    }
}

internal sealed record ReplaySummary(
    int Events, int Rejected, int Duplicates, long Decisions, int Visits, int Present, int PeakPresent,
    double MedianVisitMinutes, double MedianWaitMinutes, IReadOnlyDictionary<string, ClassFigures> Classes);
