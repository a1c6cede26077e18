using System.Collections.Immutable;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Network;

/// <summary>One run of connected units on one clock. A patient who asks for the next bed keeps their own until they get it.</summary>
internal sealed class NetworkSimulation
{
    // Each unit's random streams are separate, so that no policy and no count of beds changes who comes, or where they go.
    private const int ArrivalStream = 0;
    private const int PolicyStream = 1;
    private const int JourneyStream = 2;
    private const int NeedsStream = 3;

    private readonly UnitNetwork _network;
    private readonly INetworkObserver? _observer;
    private readonly Queue<Handover> _handovers = new();
    private readonly ConnectedUnit[] _units;
    private readonly Random[] _journeys;
    private readonly Random[] _needs;
    private readonly BedSwaps _swaps;
    private double _now;

    /// <param name="network">Every unit has a model.</param>
    /// <param name="policies">By unit.</param>
    /// <param name="seed">The run's.</param>
    /// <param name="hourOfWeek">When it starts, in local hours since Monday 00:00.</param>
    /// <param name="observer">Is told what happens.</param>
    public NetworkSimulation(
        UnitNetwork network, IReadOnlyList<UnitPolicies> policies, int seed, double hourOfWeek = 0, INetworkObserver? observer = null)
    {
        _network = network;
        _observer = observer;
        _units = new ConnectedUnit[network.Units.Length];
        _journeys = new Random[network.Units.Length];
        _needs = new Random[network.Units.Length];
        foreach (var (index, unit) in network.Units.Index())
        {
            var unitSeed = Seeds.Derive(seed, index);
            var arrivals = new ModelArrivals(unit, hourOfWeek, Seeds.Stream(unitSeed, ArrivalStream));
            var start = new SimulationStart(arrivals, Seeds.Stream(unitSeed, PolicyStream))
            {
                HourOfWeek = hourOfWeek,
                Observer = observer?.Within(index),
            };
            _units[index] = new ConnectedUnit(unit, policies[index], start, _handovers, network.HasNeeds);
            _journeys[index] = Seeds.Stream(unitSeed, JourneyStream);
            _needs[index] = Seeds.Stream(unitSeed, NeedsStream);
        }

        _swaps = new BedSwaps(network, _units);
    }

    private bool Overflowed { get; set; }

    /// <summary>Runs a warm-up, and then the hours that are measured.</summary>
    /// <returns>By unit.</returns>
    /// <exception cref="PolicyNotApplicableException">The run ended in a deadlock.</exception>
    public ImmutableArray<RunResult> Measure(double warmupHours, double hours)
    {
        RunUntil(warmupHours);

        // A queue that overflowed in the warm-up is all that there is to report.
        if (!Overflowed)
            Array.ForEach(_units, unit => unit.StartMeasuring(_now));

        RunUntil(warmupHours + (hours / 2));
        var firstHalves = Array.ConvertAll(_units, unit => unit.Simulation.WaitingHours());
        RunUntil(warmupHours + hours);
        Deadlock.RequireNone(_units, _now);
        return [.. _units.Zip(firstHalves, (unit, firstHalf) => unit.Result(_now, firstHalf))];
    }

    public void RunUntil(double hours)
    {
        while (!Overflowed)
        {
            var unit = UnitWithEarliestEvent(out var eventHours);
            _now = Math.Max(_now, Math.Min(eventHours, hours));
            if (eventHours >= hours)
                break;

            PlayEvent(unit);
            HandOver();
            while (_swaps.FindRing() is { } ring)
                Swap(ring);
        }

        foreach (var unit in _units)
            unit.Simulation.TallyUntil(_now);
    }

    private int UnitWithEarliestEvent(out double hours)
    {
        var earliest = 0;
        hours = double.PositiveInfinity;
        for (var unit = 0; unit < _units.Length; unit++)
        {
            var next = _units[unit].NextHours;
            if (next >= hours)
                continue;

            earliest = unit;
            hours = next;
        }

        return earliest;
    }

    private void PlayEvent(int index)
    {
        var unit = _units[index];
        var arrival = unit.FromOutside.Peek();
        if (unit.Simulation.NextHours <= arrival.Hours)
        {
            unit.Simulation.PlayNext(_now);
            return;
        }

        unit.FromOutside.Advance();
        var leg = _network.DrawJourney(index, arrival, _journeys[index]);
        if (_network.HasNeeds)
            _network.DrawNeeds(leg, _needs[index]);

        unit.Expect(leg);
        Receive(leg);
    }

    private void Receive(Leg leg)
    {
        _units[leg.Unit].Receive(leg, _now);
        Overflowed |= _units[leg.Unit].Simulation.Overflowed;
    }

    /// <summary>A bed that one boarder leaves may go to another, and so on back to the front door.</summary>
    private void HandOver()
    {
        while (_handovers.TryDequeue(out var handover))
        {
            var boarder = handover.Boarder;
            if (handover.Kind == HandoverKind.Request)
            {
                Request(boarder);
                continue;
            }

            EndBoarding(boarder, gotBed: handover.Kind == HandoverKind.GotBed);
            _units[boarder.Unit].Simulation.Release(boarder.Slot, _now);
        }
    }

    private void Request(Leg boarder)
    {
        var next = boarder.Next!;
        next.BoardsIn = boarder;
        _units[next.Unit].Expect(next);
        _observer?.Requested(boarder);
        Receive(next);
    }

    private void EndBoarding(Leg boarder, bool gotBed)
    {
        _observer?.BoardingEnded(boarder, _now, gotBed);
        _units[boarder.Unit].EndBoarding(boarder, _now);
    }

    /// <summary>Each takes the bed of the one after them, and the last that of the first.</summary>
    private void Swap(List<Leg> ring)
    {
        foreach (var boarder in ring)
        {
            boarder.Next!.BoardsIn = null;
            EndBoarding(boarder, gotBed: true);
        }

        foreach (var (place, arriving) in ring.Index())
        {
            var leaving = ring[(place + 1) % ring.Count];
            _units[leaving.Unit].Simulation.Swap(leaving.Slot, arriving.Next!.Slot, _now);
        }

        HandOver();
    }
}
