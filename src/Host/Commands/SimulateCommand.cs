using System.CommandLine;
using System.Text.Json;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class SimulateCommand : Command
{
    private static readonly LocalDate FirstMonday = new(2025, 1, 6);

    private readonly ModelArguments _model;
    private readonly Option<double?> _hours = CommonOptions.Number(
        "--hours", "Measured in each run. Default: a year, or all of --arrivals.", 0.001, 1e9);
    private readonly Option<double?> _warmup = CommonOptions.Number(
        "--warmup", "Hours before those. Default: 20 mean stays and at least a week; none with --census or --arrivals.", 0, 1e9);

    private readonly Option<int> _runs = CommonOptions.Count(
        "--runs", "Independent runs, which give the 95% intervals.", otherwise: 20, most: 100_000);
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
        foreach (var option in (Option[])[_hours, _warmup, _runs, _census, _arrivals, _events, _json])
            Add(option);
        SetAction(Run);
    }

    private static Experiment FromCensus(Experiment experiment, string path)
    {
        var state = WhatIfCommand.Read(SiteFileLoader.ReadText(path, "census"), experiment.Unit, path);
        var unit = state.Nurses is { } nurses ? experiment.Unit with { Nurses = [nurses] } : experiment.Unit;
        return experiment with
        {
            Unit = unit,
            WarmupHours = 0,
            HourOfWeek = state.HourOfWeek,
            Start = (opening, random) => opening with { Residents = [.. InitialPatients.Draw(state, unit, random)] },
        };
    }

    private static Experiment FromTrace(Experiment experiment, Site site, string path)
    {
        var unit = experiment.Unit;
        var history = HistoryFiles.Load([path], new HistoryOptions { Site = site, Unit = unit.Id });
        foreach (var note in history.Notes)
            Output.Note(note);
        var stays = Replayer.StaysOf(site, history.Events).OrderBy(stay => stay.ArrivedAt).ToList();
        var from = stays.Count > 0 ? stays[0].ArrivedAt : throw new InvalidInputException($"{path}: nobody arrives in unit {unit.Id}.");
        var came = stays.Select(stay => (Hours: (stay.ArrivedAt - from).TotalHours, stay.Patient.Class)).ToList();
        return experiment with
        {
            Hours = came[^1].Hours + 0.001,
            WarmupHours = 0,
            HourOfWeek = HourlyProfile.HourOfWeek(from, site.Zone),
            Arrivals = random => new RecordedArrivals(came.Select(patient => SimulatedArrival.Draw(unit, patient.Class, patient.Hours, random)).ToArray()),
        };
    }

    private static void WriteEvents(string path, List<UnitEvent> events)
    {
        using var file = new OutputFile(path, []);
        foreach (var made in events)
            file.Stream.Write([.. JsonSerializer.SerializeToUtf8Bytes(made, EngineJson.Contract.UnitEvent), (byte)'\n']);
        file.Keep();
    }

    private static void Print(SimulationReport report)
    {
        Output.Figures(
        [
            ("Patients", $"{report.Patients:N0}"),
            ("Cost an hour", report.Cost.Text()),
            .. report.Occupancy is { } used ? [("Beds in use, %", used.Text(100))] : Array.Empty<(string, string)>(),
            .. report.MovesPerShift is { } moves ? [("Nurses moved a shift", moves.Text())] : Array.Empty<(string, string)>(),
        ]);
        Output.Table(
            ["Class", ">Waiting", ">In beds", ">Mean wait, min", ">90% wait, min", ">In target, %", ">Left, %"],
            report.Classes.Keys.Zip(report.Classes.Values, (id, c) => (string[])
            [
                id, c.Waiting.Text(), c.InBed.Text(), c.WaitMinutes.Text(), c.Wait90Minutes.Text(),
                c.WithinTargetShare?.Text(100) ?? "", c.LeftShare.Text(100),
            ]));
    }

    private void Run(ParseResult parsed)
    {
        var (site, unit) = _model.Load(parsed);
        var report = PolicyNotApplicableException.Explained($"unit {unit.Id} cannot be simulated", () =>
        {
            var experiment = new Experiment(
                unit, 365 * 24, Experiment.UsualWarmup(unit), parsed.GetValue(_runs), _model.Bench(parsed).Fresh(0));
            experiment = parsed.GetValue(_census) is { } census ? FromCensus(experiment, census) : experiment;
            experiment = parsed.GetValue(_arrivals) is { } trace ? FromTrace(experiment, site, trace) : experiment;
            experiment = experiment with
            {
                Hours = parsed.GetValue(_hours) ?? experiment.Hours,
                WarmupHours = parsed.GetValue(_warmup) ?? experiment.WarmupHours,
            };

            var (priority, staffing) = _model.Train(parsed, site, unit);
            if (parsed.GetValue(_events) is { } path)
                WriteEvents(
                    path,
                    SimulatedFeed.Draw(
                        experiment,
                        priority,
                        staffing,
                        site.Zone.AtStartOfDay(FirstMonday).ToInstant() + Duration.FromHours(experiment.HourOfWeek)));
            return SimulationReport.Of(unit, ProgressBar.Show("Simulating", progress => experiment.Run(priority, staffing, progress)));
        });

        if (parsed.GetValue(_json))
            Output.Json(report);
        else
            Print(report);
        foreach (var warning in report.Warnings)
            Output.Note($"Warning: {warning}");
    }
}
