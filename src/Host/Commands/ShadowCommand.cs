using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.Host.Pages;
using Hospital.Host.Report;
using Hospital.Host.Terminal;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Shadow;

namespace Hospital.Host.Commands;

internal sealed class ShadowCommand : Command
{
    private const string UnknownWaitsWarning =
        "Warning: a table does not say when its patients were seen. Their waits are unknown, so rely on no figure for waiting.";

    private readonly HistoryArguments _history;
    private readonly RunArguments _run;

    private readonly Option<string?> _priority = CommonOptions.Text(
        "--priority",
        "A,B",
        $"The priority policies to compare. Default: {string.Join(',', ShadowPolicies.UsualPriorities)}, "
            + $"and {ShadowPolicies.BedValue} where holds or overflow are allowed.");

    private readonly Option<string?> _staffing = CommonOptions.Text(
        "--staffing",
        "A,B",
        $"The staffing policies. Default, where the unit has areas and shifts: {string.Join(',', ShadowPolicies.UsualStaffings)}.");

    private readonly Option<int> _beds = CommonOptions.Count(
        "--beds",
        "The beds of the model that policies are trained on. Default: the site file's, or else those seen in use.",
        defaultValue: null,
        max: Unit.MaxBeds);

    private readonly CapacityArguments _capacity;

    private readonly Option<string?> _report = CommonOptions.Text("--report", "FILE.html", "Writes a report with charts, as one file.");
    private readonly Option<string?> _csv = CommonOptions.Text("--csv", "FILE", "Writes the figures for a spreadsheet.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ShadowCommand()
        : base("shadow", "Tries other orders and capacity on what happened. Example: hospital shadow visits.csv --report report.html")
    {
        _history = new HistoryArguments(this, allowJournal: true);
        _run = new RunArguments(this);
        Add(_priority);
        Add(_staffing);
        Add(_beds);
        _capacity = new CapacityArguments(this);
        Add(_report);
        Add(_csv);
        Add(_json);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed)
    {
        // The names are checked and the files opened first, so that a mistake is told before the long work.
        var priorities = ParsePolicyNames(parsed.GetValue(_priority), PolicyKind.Priority);
        var staffings = ParsePolicyNames(parsed.GetValue(_staffing), PolicyKind.Staffing);
        var inputs = _history.InputPaths(parsed);
        var reportPath = parsed.GetValue(_report);
        var inputsAndReport = reportPath is null ? inputs : [.. inputs, reportPath];
        using var report = OutputFile.OpenIfNamed(reportPath, inputs);
        using var csv = OutputFile.OpenIfNamed(parsed.GetValue(_csv), inputsAndReport);

        var history = _history.Load(parsed);
        var result = Evaluate(parsed, history, priorities, staffings);
        if (!history.TellsWaits)
            result = result with { Notes = [UnknownWaitsWarning, .. result.Notes] };

        Output.Notes(result.Notes);

        result = result with { Notes = [.. _history.NotesForReport(parsed, history), .. result.Notes] };
        report?.Commit(await Html.RenderAsync<ShadowReport, ShadowResult>(result));
        csv?.Commit(ShadowCsv.Of(result));

        if (parsed.GetValue(_json))
            Output.Json(ShadowJson.Of(result, history.TellsWaits));
        else
            ShadowPrinter.Print(result);
    }

    private ShadowResult Evaluate(ParseResult parsed, History history, string[]? priorities, string[]? staffings)
    {
        var unit = _history.SingleUnit(parsed, history.Site);
        int? beds = parsed.IsOnCommandLine(_beds) ? parsed.GetValue(_beds) : null;
        return ProgressBar.Show("Evaluating", progress =>
        {
            var context = _run.Read(parsed) with { Progress = progress };
            var evaluation = new ShadowEvaluation(history.Site, unit, history.Events, context)
            {
                Priorities = priorities,
                Staffings = staffings,
                Beds = beds,
                WeighsAllowance = true,
                AddedBeds = _capacity.AddedBeds(parsed),
                BoardingCapsHours = _capacity.BoardingCapsHours(parsed),
            };
            return evaluation.Run();
        });
    }

    private static string[]? ParsePolicyNames(string? list, PolicyKind kind) =>
        list?.Split(',', StringSplitOptions.TrimEntries).Select(name => PolicyCatalogue.RequireKnown(kind, name)).ToArray();
}
