using System.CommandLine;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Training.Fitting;

namespace Hospital.Host.Commands;

internal sealed class FitCommand : Command
{
    private readonly HistoryArguments _history;
    private readonly Option<string?> _out = CommonOptions.Text("--out", "FILE", "Where to write the site file. Default: standard output.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public FitCommand()
        : base("fit", "Estimates a site file from history, keeping what --site states. Example: hospital fit visits.csv --out site.json")
    {
        _history = new HistoryArguments(this, orJournal: true);
        Add(_out);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var history = _history.Load(parsed);
        var stays = Replayer.StaysOf(history.Site, history.Events).ToList();
        var logs = _history.Units(parsed, history.Site).Select(unit => VisitLog.Of(unit, stays)).ToList();
        var (shortages, fitted) =
            (logs.Select(SiteFit.Shortage).OfType<string>().ToList(), logs.FindAll(log => SiteFit.Shortage(log) is null));
        if (fitted.Count == 0)
            throw new InvalidInputException(shortages[0]);

        var fit = fitted.Aggregate(new SiteFit(history.Site), (sofar, log) => sofar.Add(log));
        List<string> notes = [.. fitted.SelectMany(log => log.Notes), .. shortages.Select(why => $"Not fitted: {why}")];
        notes.ForEach(Output.Note);
        var text = fit.Text(
        [
            .. fitted.Select(log =>
                $"Unit {log.Unit.Id} was fitted to {log.Visits.Length:N0} visits from {log.Start:yyyy-MM-dd} to "
                    + $"{log.At(log.Hours):yyyy-MM-dd}."),
            "Check it against what you know, and edit it. It assumes that:",
            .. SiteFit.Assumptions.Concat(history.Notes).Concat(notes).Select(assumption => $"- {assumption}"),
        ]);

        var path = parsed.GetValue(_out);
        if (path is not null)
            OutputFile.Write(path, text, _history.Inputs(parsed));
        if (parsed.GetValue(_json))
            Output.Json(new { Estimates = fit.Findings, SiteFit.Assumptions, Notes = notes });
        else if (path is null)
            Console.Out.Write(text);
        else
            Output.Table(
                ["Unit", "Of", "Key", "Estimate", "Basis"],
                fit.Findings.Select(each => (string[])[each.Unit, each.Of ?? "", each.Key, each.Value, each.Basis]));
    }
}
