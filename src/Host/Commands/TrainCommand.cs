using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class TrainCommand : Command
{
    private readonly Option<string?> _site = CommonOptions.Site("The site file.").OrVariable(CommonOptions.DefaultSiteFile);
    private readonly Option<string?> _unit = CommonOptions.Unit("Trains only this unit.");

    private readonly Option<string?> _priority =
        CommonOptions.Text("--priority", "NAME", "Races only this against the active priority policy.");

    private readonly Option<string?> _staffing = CommonOptions.Text("--staffing", "NAME", "The same for staffing.");
    private readonly HistoryFileArguments _files;
    private readonly StoreArguments _store;
    private readonly RunArguments _run;
    private readonly Option<bool> _json = CommonOptions.Json();

    public TrainCommand()
        : base("train", "Does one round, on any FILE of history as well as the journal, and promotes a clear winner. A worker takes it up.")
    {
        _files = new HistoryFileArguments(this, areRequired: false);
        Add(_site);
        Add(_unit);
        Add(_priority);
        Add(_staffing);
        _store = new StoreArguments(this);
        _run = new RunArguments(this);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var site = SiteFileLoader.Load(parsed.GetValueOrVariable(_site)!);
        var units = parsed.GetUnits(_unit, site);
        var request = new Request(ReadChallengers(parsed), ReadExport(parsed, site));

        using var store = _store.Open(parsed);
        using var journal = store.OpenBesideWriter(site.Id);
        Output.Notes(JournalSite.PolicyMismatches(journal, site));

        var results = TrainUnits(parsed, site, units, journal, request);
        Output.Notes(results.Notes);

        if (parsed.GetValue(_json))
            Output.Json(results.Outcomes);
        else if (results.Outcomes.Count == 0 && results.Failures.Count == 0)
            Output.Line("There is nothing to race: that takes two classes that are not protected, or two areas with nurses and shifts.");
        else
            results.Outcomes.ForEach(PolicyTables.PrintOutcome);

        if (results.Failures.Count > 0)
            throw new InvalidInputException(string.Join(' ', results.Failures));
    }

    /// <summary>The policies that the user named; empty to race them all.</summary>
    private Dictionary<PolicyKind, string> ReadChallengers(ParseResult parsed)
    {
        var challengers = new Dictionary<PolicyKind, string>();
        if (parsed.GetValue(_priority) is { } priority)
            challengers[PolicyKind.Priority] = PolicyCatalogue.RequireKnown(PolicyKind.Priority, priority);
        if (parsed.GetValue(_staffing) is { } staffing)
            challengers[PolicyKind.Staffing] = PolicyCatalogue.RequireKnown(PolicyKind.Staffing, staffing);

        return challengers;
    }

    /// <summary>The events of the files; none without files.</summary>
    private IReadOnlyList<UnitEvent> ReadExport(ParseResult parsed, Site site)
    {
        if (_files.Paths(parsed).Length == 0)
            return [];

        var unit = parsed.GetValue(_unit) is { } id ? site.RequiredUnit(id).Id : null;
        var history = _files.Load(parsed, new HistoryOptions { Site = site, Unit = unit });
        Output.Notes(history.Notes);
        return history.Events;
    }

    /// <summary>A unit that cannot be trained does not stop the others.</summary>
    private Results TrainUnits(ParseResult parsed, Site site, IEnumerable<Unit> units, IJournal journal, Request request)
    {
        var results = new Results();
        foreach (var unit in units)
        {
            try
            {
                var outcomes = ProgressBar.Show($"Training {unit.Id}", progress =>
                {
                    var context = _run.Read(parsed) with { Note = results.Notes.Add, Progress = progress };
                    var round = new TrainingRound(site, unit, journal, SystemClock.Instance, context)
                    {
                        OnlyPolicies = request.Challengers,
                        Export = request.Export,
                    };
                    return round.Run();
                });
                results.Outcomes.AddRange(outcomes);
            }
            catch (InvalidInputException error)
            {
                results.Failures.Add(error.Message);
            }
        }

        return results;
    }

    private sealed record Request(Dictionary<PolicyKind, string> Challengers, IReadOnlyList<UnitEvent> Export);

    private sealed class Results
    {
        public List<TrainingOutcome> Outcomes { get; } = [];

        public List<string> Notes { get; } = [];

        public List<string> Failures { get; } = [];
    }
}
