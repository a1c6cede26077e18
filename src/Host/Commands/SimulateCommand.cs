using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Policies.WhatIf;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class SimulateCommand : Command
{
    private const double DefaultHours = 365 * 24;
    private const double MaxHours = 1e9;

    /// <summary>Synthetic events start in this week.</summary>
    private static readonly LocalDate FirstMonday = new(2025, 1, 6);

    private readonly ModelArguments _model;

    private readonly Option<double?> _hours = CommonOptions.Number(
        "--hours", "Measured in each run. Default: a year, or all of --arrivals.", min: 0.001, max: MaxHours);

    private readonly Option<double?> _warmup = CommonOptions.Number(
        "--warmup",
        "Hours before those. Default: 20 mean stays and at least a week; none with --census or --arrivals.",
        min: 0,
        max: MaxHours);

    private readonly Option<int> _runs = CommonOptions.Count(
        "--runs", "Independent runs, which give the 95% intervals.", defaultValue: 20, max: 100_000);

    private readonly Option<string?> _census = CommonOptions.Text(
        "--census", "FILE", "Starts from a state, written as for what-if, and not from empty.");

    private readonly Option<string?> _arrivals = CommonOptions.Text(
        "--arrivals", "FILE", "Takes arrival times and classes from a history. Stays and patience are still drawn.");

    private readonly Option<string?> _events = CommonOptions.Text(
        "--events", "FILE", "Writes one run as synthetic events, which replay, fit and shadow read.");

    private readonly Option<bool> _json = CommonOptions.Json();

    public SimulateCommand()
        : base("simulate", "Simulates a unit under its policies. Example: hospital simulate --priority fifo")
    {
        _model = new ModelArguments(this);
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
        var site = _model.LoadSite(parsed);
        var unit = _model.SingleUnit(parsed, site);
        var report = PolicyNotApplicableException.AsInvalidInput($"unit {unit.Id} cannot be simulated", () => Simulate(parsed, site, unit));

        if (parsed.GetValue(_json))
            Output.Json(report);
        else
            SimulationTables.Print(report);

        Output.Notes(report.Warnings.Select(warning => $"Warning: {warning}"));
    }

    private SimulationReport Simulate(ParseResult parsed, Site site, Unit unit)
    {
        var experiment = ReadExperiment(parsed, site, unit);
        var policies = _model.Train(parsed, site, unit);
        if (parsed.GetValue(_events) is { } eventsPath)
            WriteEvents(eventsPath, experiment, policies, site.Zone);

        var runs = ProgressBar.Show("Simulating", progress => experiment.Run(policies.Priority, policies.Staffing, progress));
        return SimulationReport.Of(unit, runs);
    }

    private Experiment ReadExperiment(ParseResult parsed, Site site, Unit unit)
    {
        // The runs draw from a stream of their own, and so not the patients on whom the policies are trained.
        var context = _model.ReadRunContext(parsed).WithDerivedSeed(0);
        var experiment = new Experiment(unit, DefaultHours, Experiment.UsualWarmup(unit), parsed.GetValue(_runs), context);

        if (parsed.GetValue(_census) is { } censusPath)
            experiment = experiment.StartingFrom(LoadCensus(censusPath, unit));
        if (parsed.GetValue(_arrivals) is { } arrivalsPath)
            experiment = experiment.WithArrivalsOf(LoadStays(arrivalsPath, site, unit), site.Zone);

        return experiment with
        {
            Hours = parsed.GetValue(_hours) ?? experiment.Hours,
            WarmupHours = parsed.GetValue(_warmup) ?? experiment.WarmupHours,
        };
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

    private static void WriteEvents(string path, Experiment experiment, TrainedPolicies policies, DateTimeZone zone)
    {
        var start = zone.AtStartOfDay(FirstMonday).ToInstant() + Duration.FromHours(experiment.HourOfWeek);
        var events = SimulatedFeed.Draw(experiment, policies.Priority, policies.Staffing, start);
        events.AddRange(SimulatedFeed.Rosters(experiment.Unit, start, start + Duration.FromHours(experiment.Hours)));
        Replayer.Sort(events);

        using var file = new OutputFile(path, inputs: []);
        foreach (var unitEvent in events)
            JsonLinesWriter.Write(file.Stream, unitEvent);

        file.Commit();
    }
}
