using Hospital.DecisionEngine.Events;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Network;
using Hospital.Training.Simulation;

namespace Hospital.Tests.Harness;

/// <summary>Synthetic sites of connected units, in few words.</summary>
internal static class Networks
{
    public static Site SiteOf(params string[] units) => SiteReader.Read(
        Make.Quoted($"{{'site': 'test', 'units': [{string.Join(", ", units.Select(unit => $"{{{unit}}}"))}]}}"), "site.json");

    /// <summary>A unit of one class, "all".</summary>
    public static string Unit(string id, int? beds, string patients) =>
        $"'id': '{id}', {(beds is null ? "" : $"'beds': {beds},")} 'classes': [{{'id': 'all', {patients}}}]";

    public static string Stay(double hours) => $"'stay': {{'distribution': 'exponential', 'meanHours': {hours}}}";

    public static string Next(string unit, double share) => $"'next': [{{'unit': '{unit}', 'share': {share}}}]";

    public static SimulationReport Simulate(Site site, double hours, int threads = 2)
    {
        var network = UnitNetwork.Around(site, site.Units[0]);
        var experiment = new NetworkExperiment(network, hours, WarmupHours: 200, Runs: 4, new RunContext { Threads = threads });
        return NetworkReport.Of(network, shown: 0, experiment.Run(UnitPolicies.TodaysPractice(network)));
    }

    public static List<UnitEvent> History(Site site, int days)
    {
        var network = UnitNetwork.Around(site, site.Units[0]);
        var experiment = new NetworkExperiment(network, 24 * days, WarmupHours: 0, Runs: 1, new RunContext());
        return NetworkFeed.Draw(experiment, UnitPolicies.TodaysPractice(network), Histories.Start);
    }
}
