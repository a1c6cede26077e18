using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.Host.Terminal;
using Hospital.Training.Trainers;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Commands;

internal sealed class ReplayCommand : Command
{
    private readonly HistoryArguments _history;
    private readonly PolicyArguments _policies;
    private readonly Option<string?> _decisions = CommonOptions.Text("--decisions", "FILE", "Writes every decision there, as JSON Lines.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ReplayCommand()
        : base("replay", "Runs history through the engine, and sums it up. Example: hospital replay visits.csv --map arrival=entry_date")
    {
        _history = new HistoryArguments(this, allowJournal: false);
        _policies = new PolicyArguments(this, allowVariables: false);
        Add(_decisions);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var history = _history.Load(parsed);
        history = history with { Site = _policies.Apply(parsed, history.Site) };

        // Warnings wait until the progress bar has gone.
        var warnings = new List<string>();
        using var decisions = OutputFile.OpenIfNamed(parsed.GetValue(_decisions), _history.InputPaths(parsed));
        var summary = ProgressBar.Show("Replaying", progress =>
        {
            var replay = new HistoryReplay(history, new PolicyTrainer())
            {
                Decisions = decisions?.Stream,
                Progress = progress,
                Warn = warnings.Add,
            };
            return replay.Run();
        });
        decisions?.Commit();
        Output.Notes(warnings);

        if (parsed.GetValue(_json))
            Output.Json(summary);
        else
            Print(summary);
    }

    private static void Print(ReplaySummary summary)
    {
        var figures = TextTable.ForFigures();
        figures.AddRow("Events", $"{summary.Events:N0}");
        figures.AddRow("Not used", $"{summary.Rejected:N0}");
        figures.AddRow("Duplicates", $"{summary.Duplicates:N0}");
        figures.AddRow("Decisions", $"{summary.Decisions:N0}");
        figures.AddRow("Visits", $"{summary.Visits:N0}");
        figures.AddRow("Present at the end", $"{summary.Present:N0}");
        figures.AddRow("Most present at once", $"{summary.PeakPresent:N0}");
        figures.AddRow("Median visit, minutes", $"{summary.MedianVisitMinutes:N1}");
        figures.AddRow("Median wait, minutes", summary.MedianWaitMinutes is { } wait ? $"{wait:N1}" : "unknown");
        if (summary.MedianBoardingMinutes is { } boarding)
            figures.AddRow("Median boarding, minutes", $"{boarding:N1}");

        Output.Table(figures);

        var classes = new TextTable(Words("Class"), Numbers("Visits"), Numbers("Left unseen"));
        foreach (var (id, counts) in summary.Classes)
            classes.AddRow(id, $"{counts.Visits:N0}", $"{counts.Left:N0}");

        Output.Table(classes);
    }
}
