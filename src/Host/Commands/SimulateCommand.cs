using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Policies.WhatIf;
using Hospital.Training.Simulation;
using Hospital.Training.Studies;

namespace Hospital.Host.Commands;

internal sealed class SimulateCommand : Command
{
    private readonly ModelArguments _model;
    private readonly ChangeArguments _changes;

    private readonly Option<double?> _hours = CommonOptions.Number(
        "--hours",
        "Measured in each run. Default: a year, or all of --arrivals.",
        min: SimulationSettings.MinHours,
        max: SimulationSettings.MaxHours);

    private readonly Option<double?> _warmup = CommonOptions.Number(
        "--warmup",
        "Hours before those. Default: 20 mean stays and at least a week; none with --census or --arrivals.",
        min: 0,
        max: SimulationSettings.MaxHours);

    private readonly Option<int> _runs = CommonOptions.Count(
        "--runs", "Independent runs, which give the 95% intervals.", SimulationSettings.DefaultRuns, SimulationSettings.MaxRuns);

    private readonly Option<string?> _census = CommonOptions.Text(
        "--census", "FILE", "Starts from a state, written as for what-if, and not from empty.");

    private readonly Option<string?> _arrivals = CommonOptions.Text(
        "--arrivals", "FILE", "Takes arrival times and classes from a history. Stays and patience are still drawn.");

    private readonly Option<string?> _events = CommonOptions.Text(
        "--events", "FILE", "Writes one run as synthetic events, which replay, fit and shadow read.");

    private readonly Option<bool> _json = CommonOptions.Json();

    public SimulateCommand()
        : base("simulate", "Simulates a unit, and those connected to it, under their policies. Example: hospital simulate --priority fifo")
    {
        _model = new ModelArguments(this);
        _changes = new ChangeArguments(this);
        Add(_hours);
        Add(_warmup);
        Add(_runs);
        Add(_census);
        Add(_arrivals);
        Add(_events);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var site = _changes.Apply(parsed, _model.LoadSite(parsed));
        var unit = _model.ShownUnit(parsed, site);
        var report = SimulationStudy.Conduct(site, unit, ReadSettings(parsed, site, unit), study => Simulate(parsed, study));

        if (parsed.GetValue(_json))
            Output.Json(report);
        else
            SimulationTables.Print(report, unit.Id);

        Output.Notes(report.Warnings.Select(warning => $"Warning: {warning}"));
    }

    private SimulationReport Simulate(ParseResult parsed, SimulationStudy study)
    {
        // Notes wait until the progress bar has gone.
        var notes = new List<string>();
        var policies = ProgressBar.Show("Training", progress => study.Train(progress, notes.Add));
        Output.Notes(notes);

        var report = ProgressBar.Show("Simulating", progress => study.Run(policies, progress));
        if (parsed.GetValue(_events) is { } eventsPath)
            WriteEvents(eventsPath, study.DrawEvents(policies));

        return report;
    }

    private SimulationSettings ReadSettings(ParseResult parsed, Site site, Unit unit)
    {
        var hasRealInputs = parsed.GetValue(_census) is not null || parsed.GetValue(_arrivals) is not null;
        if (hasRealInputs && site.IsConnected(unit))
            Output.Note($"--census and --arrivals tell of one unit, so {unit.Id} is run alone, with its usual transfers and boarding.");

        return new SimulationSettings(_model.ReadRunContext(parsed))
        {
            Runs = parsed.GetValue(_runs),
            Hours = parsed.GetValue(_hours),
            WarmupHours = parsed.GetValue(_warmup),
            RealInputs = hasRealInputs ? experiment => WithRealInputs(parsed, site, experiment) : null,
        };
    }

    private Experiment WithRealInputs(ParseResult parsed, Site site, Experiment experiment)
    {
        var model = experiment.Unit;
        if (parsed.GetValue(_census) is { } censusPath)
            experiment = experiment.StartingFrom(LoadCensus(censusPath, model));
        if (parsed.GetValue(_arrivals) is { } arrivalsPath)
            experiment = experiment.WithArrivalsOf(LoadStays(arrivalsPath, site, model), site.Zone);

        return experiment;
    }

    private static WhatIfState LoadCensus(string path, Unit unit)
    {
        var text = SiteFileLoader.ReadText(path, "census");
        return WhatIfStateParser.Parse(text, unit, source: path);
    }

    private static List<PastStay> LoadStays(string path, Site site, Unit unit)
    {
        var history = HistoryFiles.Load([path], new HistoryOptions { Site = site, Unit = unit.Id });
        Output.Notes(history.Notes);

        var stays = Replayer.StaysOf(site, history.Events).In(unit).ToList();
        if (stays.Count == 0)
            throw new InvalidInputException($"{path}: nobody arrives in unit {unit.Id}.");

        return stays;
    }

    private static void WriteEvents(string path, List<UnitEvent> events)
    {
        using var file = new OutputFile(path, inputs: []);
        foreach (var unitEvent in events)
            JsonLinesWriter.Write(file.Stream, unitEvent);

        file.Commit();
    }
}
