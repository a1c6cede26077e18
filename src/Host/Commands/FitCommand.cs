using System.CommandLine;
using Hospital.Host.Terminal;
using Hospital.Training.Fitting;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Commands;

internal sealed class FitCommand : Command
{
    private const string UnknownWaitsWarning =
        "Warning: a table does not say when its patients were seen, so their waits are unknown. Each whole visit was taken as time "
        + "in a bed, which overstates the stays and the beds.";

    private readonly HistoryArguments _history;
    private readonly Option<string?> _out = CommonOptions.Text("--out", "FILE", "Where to write the site file. Default: standard output.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public FitCommand()
        : base("fit", "Estimates a site file from history, keeping what --site states. Example: hospital fit visits.csv --out site.json")
    {
        _history = new HistoryArguments(this, allowJournal: true);
        Add(_out);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var history = _history.Load(parsed);
        var fit = HistoryFit.Of(history.Site, _history.Units(parsed, history.Site), history.Events);
        string[] warnings = history.TellsWaits ? [] : [UnknownWaitsWarning];
        Output.Notes([.. warnings, .. fit.Notes, .. fit.Checks.Select(check => check.Summary)]);

        var siteFile = fit.SiteFileText([.. history.Notes, .. warnings]);
        var path = parsed.GetValue(_out);
        if (path is not null)
            OutputFile.Write(path, siteFile, _history.InputPaths(parsed));

        if (parsed.GetValue(_json))
            Output.Json(new FitJson(fit.Estimates, SiteFit.Assumptions, [.. warnings, .. fit.Notes], fit.Checks, history.TellsWaits));
        else if (path is null)
            Console.Out.Write(siteFile);
        else
            Print(fit.Estimates);
    }

    private static void Print(IEnumerable<FittedValue> estimates)
    {
        var table = new TextTable(Words("Unit"), Words("Of"), Words("Key"), Words("Estimate"), Words("Basis"));
        foreach (var estimate in estimates)
            table.AddRow(estimate.Unit, estimate.Of ?? "", estimate.Key, estimate.Value, estimate.Basis);

        Output.Table(table);
    }

    private sealed record FitJson(
        IReadOnlyList<FittedValue> Estimates,
        IReadOnlyList<string> Assumptions,
        IReadOnlyList<string> Notes,
        IReadOnlyList<FitCheck> Checks,
        bool TellsWaits);
}
