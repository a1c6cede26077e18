using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using NodaTime;

namespace Hospital.Training.Network;

/// <summary>One run of connected units, written down as the events that a hospital would have sent. A patient keeps one visit id.</summary>
internal sealed class NetworkFeed(UnitNetwork network, Instant from, Duration lag) : INetworkObserver
{
    private readonly SimulatedFeed[] _feeds = [.. network.Units.Select(unit => new SimulatedFeed(unit, from, lag))];

    /// <param name="experiment">Its first run is drawn, with no warm-up.</param>
    /// <param name="policies">What each unit's staff follow.</param>
    /// <param name="from">When the run starts.</param>
    /// <param name="lag">How long staff take to act on advice.</param>
    /// <returns>In the order in which they happened.</returns>
    public static List<UnitEvent> Draw(
        NetworkExperiment experiment, IReadOnlyList<UnitPolicies> policies, Instant from, Duration lag = default)
    {
        var network = experiment.Network;
        var feed = new NetworkFeed(network, from, lag);
        var hourOfWeek = HourlyProfile.HourOfWeek(from, network.Units[0].Shifts.Zone);
        new NetworkSimulation(network, policies, Seeds.Derive(experiment.Context.Seed, 0), hourOfWeek, feed).RunUntil(experiment.Hours);

        var events = feed._feeds.SelectMany(unit => unit.Events).ToList();
        Replayer.Sort(events);
        return events;
    }

    public ISimulationObserver Within(int unit) => _feeds[unit];

    public void Requested(Leg boarder)
    {
        var next = boarder.Next!;
        var to = network.Units[next.Unit];
        var classId = to.Classes[next.Class].Id;
        var request = _feeds[boarder.Unit].Request(boarder.Number, boarder.RequestHours, to.Id, classId, next.Needs);
        _feeds[next.Unit].Expect(next.Number, request);
    }

    public void BoardingEnded(Leg boarder, double hours, bool gotBed)
    {
        if (gotBed)
            _feeds[boarder.Unit].MovedOn(boarder.Number);
    }
}
