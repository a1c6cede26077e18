using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using Hospital.Training.Network;
using Hospital.Training.Simulation;

namespace Hospital.Training.Studies;

/// <summary>A unit that is run together with those connected to it.</summary>
internal sealed class NetworkStudy(Site site, Unit shown, SimulationSettings settings)
    : SimulationStudy(site, site.ConnectedUnits(shown), settings.Context)
{
    private readonly NetworkExperiment _experiment = ExperimentOf(UnitNetwork.Around(site, shown), settings);

    private UnitNetwork Network => _experiment.Network;

    public override SimulationReport Run(IReadOnlyList<UnitPolicies> policies, Action<double> progress) =>
        NetworkReport.Of(Network, Network.IndexOf(shown.Id), _experiment.Run(policies, progress));

    public override List<UnitEvent> DrawEvents(IReadOnlyList<UnitPolicies> policies) =>
        WithRosters(NetworkFeed.Draw(_experiment, policies, StartOfFirstWeek), Network.Units, StartOfFirstWeek, _experiment.Hours);

    private static NetworkExperiment ExperimentOf(UnitNetwork network, SimulationSettings settings)
    {
        network.RequireModel();
        return new NetworkExperiment(
            network,
            Hours: settings.Hours ?? SimulationSettings.DefaultHours,
            WarmupHours: settings.WarmupHours ?? NetworkExperiment.UsualWarmup(network),
            settings.Runs,
            settings.ContextOfRuns);
    }
}
