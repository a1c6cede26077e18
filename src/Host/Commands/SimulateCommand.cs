using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Policies.WhatIf;
using Hospital.Training.Network;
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
    private readonly ChangeArguments _changes;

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
        var report = PolicyNotApplicableException.AsInvalidInput($"unit {unit.Id} cannot be simulated", () => Simulate(parsed, site, unit));

        if (parsed.GetValue(_json))
            Output.Json(report);
        else
            SimulationTables.Print(report, unit.Id);

        Output.Notes(report.Warnings.Select(warning => $"Warning: {warning}"));
    }

    private SimulationReport Simulate(ParseResult parsed, Site site, Unit unit)
    {
        if (!site.IsConnected(unit))
            return SimulateAlone(parsed, site, unit, model: unit);
        if (parsed.GetValue(_census) is null && parsed.GetValue(_arrivals) is null)
            return SimulateTogether(parsed, site, unit);

        Output.Note($"--census and --arrivals tell of one unit, so {unit.Id} is run alone, with its usual transfers and boarding.");
        return SimulateAlone(parsed, site, unit, StandAloneModel.Of(site, unit));
    }

    private SimulationReport SimulateTogether(ParseResult parsed, Site site, Unit shown)
    {
        var network = UnitNetwork.Around(site, shown);
        network.RequireModel();
        var experiment = new NetworkExperiment(
            network,
            Hours: parsed.GetValue(_hours) ?? DefaultHours,
            WarmupHours: parsed.GetValue(_warmup) ?? NetworkExperiment.UsualWarmup(network),
            parsed.GetValue(_runs),
            ReadRunContext(parsed));
        var policies = site.ConnectedUnits(shown).Select(unit => _model.Train(parsed, site, unit)).ToList();
        var runs = ProgressBar.Show("Simulating", progress => experiment.Run(policies, progress));
        if (parsed.GetValue(_events) is { } eventsPath)
        {
            var start = site.Zone.AtStartOfDay(FirstMonday).ToInstant();
            WriteEvents(eventsPath, NetworkFeed.Draw(experiment, policies, start), network.Units, start, experiment.Hours);
        }

        return NetworkReport.Of(network, network.IndexOf(shown.Id), runs);
    }

    private SimulationReport SimulateAlone(ParseResult parsed, Site site, Unit unit, Unit model)
    {
        var experiment = ReadExperiment(parsed, site, model);
        var policies = _model.Train(parsed, site, unit);
        if (parsed.GetValue(_events) is { } eventsPath)
        {
            var start = site.Zone.AtStartOfDay(FirstMonday).ToInstant() + Duration.FromHours(experiment.HourOfWeek);
            var events = SimulatedFeed.Draw(experiment, policies.Priority, policies.Staffing, start);
            WriteEvents(eventsPath, events, [experiment.Unit], start, experiment.Hours);
        }

        var runs = ProgressBar.Show("Simulating", progress => experiment.Run(policies.Priority, policies.Staffing, progress));
        return SimulationReport.Of(unit, runs);
    }

    /// <summary>The runs draw from a stream of their own, and so not the patients on whom the policies are trained.</summary>
    private RunContext ReadRunContext(ParseResult parsed) => _model.ReadRunContext(parsed).WithDerivedSeed(0);

    private Experiment ReadExperiment(ParseResult parsed, Site site, Unit unit)
    {
        var experiment = new Experiment(unit, DefaultHours, Experiment.UsualWarmup(unit), parsed.GetValue(_runs), ReadRunContext(parsed));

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

    private static void WriteEvents(string path, List<UnitEvent> events, IEnumerable<Unit> units, Instant start, double hours)
    {
        events.AddRange(units.SelectMany(unit => SimulatedFeed.Rosters(unit, start, start + Duration.FromHours(hours))));
        Replayer.Sort(events);

        using var file = new OutputFile(path, inputs: []);
        foreach (var unitEvent in events)
            JsonLinesWriter.Write(file.Stream, unitEvent);

        file.Commit();
    }
}
