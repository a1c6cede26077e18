using System.CommandLine;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Network;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;

namespace Hospital.Host.Commands;

/// <summary>The options of a command that studies one unit of a site file under a pair of policies.</summary>
internal sealed class ModelArguments
{
    private readonly Option<string?> _site = CommonOptions.Site("The site file.").OrVariable(CommonOptions.DefaultSiteFile);
    private readonly Option<string?> _unit = CommonOptions.Unit("The unit, in a site of several.");
    private readonly PolicyArguments _policies;
    private readonly RunArguments _run;

    public ModelArguments(Command command)
    {
        command.Add(_site);
        command.Add(_unit);
        _policies = new PolicyArguments(command, allowVariables: false);
        _run = new RunArguments(command);
    }

    public RunContext ReadRunContext(ParseResult parsed) => _run.Read(parsed);

    public Site LoadSite(ParseResult parsed)
    {
        var site = SiteFileLoader.Load(parsed.GetValueOrVariable(_site)!);
        return _policies.Apply(parsed, site);
    }

    /// <summary>The unit that the user named, or the site's only one.</summary>
    public Unit SingleUnit(ParseResult parsed, Site site) => site.RequiredUnit(parsed.GetValue(_unit));

    /// <summary>The unit that the user named; or else the first, if it is connected to all the others.</summary>
    public Unit ShownUnit(ParseResult parsed, Site site)
    {
        var isOneNetwork = site.ConnectedUnits(site.Units[0]).Length == site.Units.Length;
        return parsed.GetValue(_unit) is null && isOneNetwork ? site.Units[0] : SingleUnit(parsed, site);
    }

    public UnitPolicies Train(ParseResult parsed, Site site, Unit unit)
    {
        // Notes wait until the progress bar has gone.
        var notes = new List<string>();
        var context = _run.Read(parsed) with { Note = notes.Add };
        var pair = ProgressBar.Show("Training", progress => PolicyPair.Train(site, unit, context with { Progress = progress }));
        Output.Notes(notes);

        return new UnitPolicies((IPriorityPolicy)pair.Priority.Rule, (IStaffingPolicy)pair.Staffing.Rule);
    }
}
