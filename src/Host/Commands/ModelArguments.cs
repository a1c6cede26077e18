using System.CommandLine;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;

namespace Hospital.Host.Commands;

/// <summary>The options of a command that studies one unit of a site file under a pair of policies.</summary>
internal sealed class ModelArguments
{
    private readonly Option<string?> _site = CommonOptions.Site("The site file.").OrVariable("site.json");
    private readonly Option<string?> _unit = CommonOptions.Unit("The unit, in a site of several.");
    private readonly Option<string?> _priority = CommonOptions.Policy(PolicyKind.Priority);
    private readonly Option<string?> _staffing = CommonOptions.Policy(PolicyKind.Staffing);
    private readonly RunArguments _bench;

    public ModelArguments(Command command)
    {
        foreach (var option in (Option[])[_site, _unit, _priority, _staffing])
            command.Add(option);
        _bench = new RunArguments(command);
    }

    public RunContext Bench(ParseResult parsed) => _bench.Read(parsed);

    public (Site Site, Unit Unit) Load(ParseResult parsed)
    {
        var site = SiteFileLoader.Load(parsed.Setting(_site)!)
            .WithPolicy(PolicyKind.Priority, parsed.GetValue(_priority))
            .WithPolicy(PolicyKind.Staffing, parsed.GetValue(_staffing));
        return (site, site.RequiredUnit(parsed.GetValue(_unit)));
    }

    public (IPriorityPolicy Priority, IStaffingPolicy Staffing) Train(ParseResult parsed, Site site, Unit unit)
    {
        var notes = new List<string>();
        var pair = ProgressBar.Show(
            "Training", progress => PolicyPair.Train(site, unit, Bench(parsed) with { Note = notes.Add, Progress = progress }));
        notes.ForEach(Output.Note);
        return ((IPriorityPolicy)pair.Priority.Rule, (IStaffingPolicy)pair.Staffing.Rule);
    }
}
