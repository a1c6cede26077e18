using System.CommandLine;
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
    private readonly Option<string?> _site = CommonOptions.Site("The site file.").OrVariable("site.json");
    private readonly Option<string?> _unit = CommonOptions.Unit("Trains only this unit.");
    private readonly Option<string?> _priority = CommonOptions.Text(
        "--priority", "NAME", "Races only this against the active priority policy.");
    private readonly Option<string?> _staffing = CommonOptions.Text("--staffing", "NAME", "The same for staffing.");
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly StoreArguments _store;
    private readonly RunArguments _bench;

    public TrainCommand()
        : base("train", "Does one round: refits, trains and races the policies, and promotes a clear winner. A running worker takes it up.")
    {
        foreach (var option in (Option[])[_site, _unit, _priority, _staffing])
            Add(option);
        _store = new StoreArguments(this, withSite: false);
        _bench = new RunArguments(this);
        Add(_json);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var site = SiteFileLoader.Load(parsed.Setting(_site)!);
        var units = parsed.GetValue(_unit) is { } id ? [site.RequiredUnit(id)] : site.Units;
        var only = new[]
        {
            (Kind: PolicyKind.Priority, Name: parsed.GetValue(_priority)),
            (Kind: PolicyKind.Staffing, Name: parsed.GetValue(_staffing)),
        }
            .Where(each => each.Name is not null).ToDictionary(each => each.Kind, each => PolicyCatalogue.Checked(each.Kind, each.Name!));

        using var store = _store.Open(parsed);
        using var journal = store.OpenBeside(site.Id);
        StoreArguments.CompareWithWorker(site, journal);
        var (outcomes, notes, failures) = (new List<TrainingOutcome>(), new List<string>(), new List<string>());
        foreach (var unit in units)
        {
            try
            {
                outcomes.AddRange(ProgressBar.Show($"Training {unit.Id}", progress =>
                    new TrainingRound(site, unit, journal, SystemClock.Instance, _bench.Read(parsed) with { Note = notes.Add, Progress = progress })
                    {
                        Only = only,
                    }.Run()));
            }
            catch (InvalidInputException error)
            {
                failures.Add(error.Message);
            }
        }

        notes.ForEach(Output.Note);
        if (parsed.GetValue(_json))
            Output.Json(outcomes);
        else if (outcomes.Count + failures.Count == 0)
            Output.Line("There is nothing to race: that takes two classes that are not protected, or two areas with nurses and shifts.");
        else
            outcomes.ForEach(PolicyTables.Print);
        if (failures.Count > 0)
            throw new InvalidInputException(string.Join(' ', failures));
    }
}
