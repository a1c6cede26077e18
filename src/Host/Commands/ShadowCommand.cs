using System.CommandLine;
using Hospital.Host.Pages;
using Hospital.Host.Report;
using Hospital.Host.Terminal;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Shadow;

namespace Hospital.Host.Commands;

internal sealed class ShadowCommand : Command
{
    private readonly HistoryArguments _history;
    private readonly RunArguments _bench;
    private readonly Option<string?> _priority = CommonOptions.Text(
        "--priority", "A,B", $"The priority policies to compare. Default: {string.Join(',', ShadowEvaluation.UsualPriorities)}.");

    private readonly Option<string?> _staffing = CommonOptions.Text(
        "--staffing",
        "A,B",
        $"The staffing policies. Default, where the unit has areas and shifts: {string.Join(',', ShadowEvaluation.UsualStaffings)}.");

    private readonly Option<int> _beds = CommonOptions.Count(
        "--beds", "The unit's beds. Default: the site file's, or else those seen in use.", null, Unit.MostBeds);
    private readonly Option<string?> _report = CommonOptions.Text("--report", "FILE.html", "Writes a report with charts, as one file.");
    private readonly Option<string?> _csv = CommonOptions.Text("--csv", "FILE", "Writes the figures for a spreadsheet.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ShadowCommand()
        : base("shadow", "Compares policies with what really happened. Example: hospital shadow visits.csv --report report.html")
    {
        _history = new HistoryArguments(this, orJournal: true);
        _bench = new RunArguments(this);
        foreach (var option in (Option[])[_priority, _staffing, _beds, _report, _csv, _json])
            Add(option);
        SetAction(RunAsync);
    }

    private static string[]? Names(string? list, PolicyKind kind) =>
        list?.Split(',', StringSplitOptions.TrimEntries).Select(name => PolicyCatalogue.Checked(kind, name)).ToArray();

    private async Task RunAsync(ParseResult parsed)
    {
        var (priorities, staffings) =
            (Names(parsed.GetValue(_priority), PolicyKind.Priority), Names(parsed.GetValue(_staffing), PolicyKind.Staffing));
        using var report = parsed.GetValue(_report) is { } page ? new OutputFile(page, _history.Inputs(parsed)) : null;
        using var csv = parsed.GetValue(_csv) is { } table
            ? new OutputFile(table, [.. _history.Inputs(parsed), parsed.GetValue(_report) ?? "."])
            : null;
        var history = _history.Load(parsed);
        var unit = _history.Units(parsed, history.Site) is [var only] ? only : history.Site.RequiredUnit(null);
        var result = ProgressBar.Show("Evaluating", progress => new ShadowEvaluation(
            history.Site, unit, history.Events, _bench.Read(parsed) with { Progress = progress })
        {
            Priorities = priorities,
            Staffings = staffings,
            Beds = parsed.GetValue(_beds) is > 0 and var beds ? beds : null,
        }.Run());
        foreach (var note in result.Notes)
            Output.Note(note);

        // A report travels, so it gives the files' names without their folders.
        var read = history.Notes.Select(note =>
            _history.Inputs(parsed).Aggregate(note, (text, path) => text.Replace(path, Path.GetFileName(path), StringComparison.Ordinal)));
        result = result with { Notes = [.. read, .. result.Notes] };
        report?.Keep(await Html.RenderAsync<ShadowReport, ShadowResult>(result));
        csv?.Keep(ShadowTables.Csv(result));
        if (parsed.GetValue(_json))
            Output.Json(result);
        else
            ShadowTables.Print(result);
    }
}
