using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Network;

/// <summary>What one unit's event asks of another. It is done once that event is over, at the same instant.</summary>
internal readonly record struct Handover(HandoverKind Kind, Leg Boarder);

internal enum HandoverKind
{
    Request,
    GotBed,
    WentWithoutBed,
}

/// <summary>One unit in a run of a network: its simulation, its boarders, and its patients from outside.</summary>
internal sealed class ConnectedUnit : ISimulationObserver
{
    private readonly Queue<Handover> _handovers;
    private readonly ISimulationObserver? _observer;

    // By number, those who came from another unit or will go to one.
    private readonly Dictionary<long, Leg> _legs = [];

    // By class, of the boardings that have ended.
    private readonly double[] _boardedHours;
    private double _measuredFrom;
    private Leg? _expected;

    /// <param name="unit">Its model.</param>
    /// <param name="policies">Its own.</param>
    /// <param name="start">Its arrivals are left for the network to hand in.</param>
    /// <param name="handovers">Shared by all units.</param>
    /// <param name="hasNeeds">Every leg says what its patient needs.</param>
    public ConnectedUnit(Unit unit, UnitPolicies policies, SimulationStart start, Queue<Handover> handovers, bool hasNeeds)
    {
        _handovers = handovers;
        _observer = start.Observer;
        _boardedHours = new double[unit.Classes.Length];
        FromOutside = new ArrivalBuffer(start.Arrivals);
        var connected = start with { Arrivals = new RecordedArrivals(default), Observer = this, StartsBoarding = StartsBoarding };
        if (hasNeeds)
            connected = connected with { NeedsOfNext = _ => _expected!.Needs! };

        Simulation = new UnitSimulation(unit, policies.Priority, policies.Staffing, connected);
    }

    public UnitSimulation Simulation { get; }

    public ArrivalBuffer FromOutside { get; }

    /// <summary>Longest first.</summary>
    public List<Leg> Boarders { get; } = [];

    public Occupancy Occupancy => Simulation.Occupancy;

    public double NextHours => Math.Min(Simulation.NextHours, FromOutside.Peek().Hours);

    public int AreaOf(Leg inBed) => Simulation.Patients.PatientIn(inBed.Slot).Area;

    public bool CanBeCalled(Leg waiting) => !Simulation.Patients.PatientIn(waiting.Slot).InTriage;

    public bool RoomRulesAllowSwap(Leg leaving, Leg arriving) =>
        Simulation.Patients.Rooms?.MayTakeBedOf(leaving.Slot, arriving.Slot) ?? true;

    public bool HasFreeBedFor(Leg waiting, int area) =>
        Occupancy.HasRoom(area, waiting.Class) && (Simulation.Patients.Rooms?.HasBedFor(waiting.Slot, area) ?? true);

    /// <summary>Gives a leg the number and the slot that the next patient to come will have.</summary>
    public void Expect(Leg leg)
    {
        _expected = leg;
        leg.Number = Simulation.Patients.NextNumber;
        leg.Slot = Simulation.Patients.NextSlot;
    }

    /// <summary>Takes the patient whom it was last told to <see cref="Expect"/>.</summary>
    public void Receive(Leg leg, double now)
    {
        if (!Simulation.Patients.HasPlaceFor(leg.Class))
            EndWait(leg, HandoverKind.WentWithoutBed);
        else if (leg.BoardsIn is not null || leg.Next is not null)
            _legs.Add(leg.Number, leg);

        Simulation.Receive(leg.Arrival with { Hours = now });
    }

    public void EndBoarding(Leg boarder, double now)
    {
        Boarders.Remove(boarder);
        _boardedHours[boarder.Class] += MeasuredHours(boarder, now);
    }

    public void StartMeasuring(double now)
    {
        _measuredFrom = now;
        Array.Clear(_boardedHours);
        Simulation.RestartTallies();
    }

    public RunResult Result(double now, double[] firstHalfWaitingHours)
    {
        foreach (var boarder in Boarders)
            _boardedHours[boarder.Class] += MeasuredHours(boarder, now);

        var result = Simulation.Result(_measuredFrom, firstHalfWaitingHours);
        var classes = result.Classes.Zip(_boardedHours, (run, hours) => run with { Boarding = hours / (now - _measuredFrom) });
        return result with { Classes = [.. classes] };
    }

    void ISimulationObserver.NeedsDrawn(long patient, StatedNeeds needs) => _observer?.NeedsDrawn(patient, needs);

    void ISimulationObserver.BedChosen(long patient, Bed bed) => _observer?.BedChosen(patient, bed);

    void ISimulationObserver.BedStatusChanged(double hours, Bed bed, BedStatus status) => _observer?.BedStatusChanged(hours, bed, status);

    void ISimulationObserver.Arrived(long patient, in SimulatedArrival arrival) => _observer?.Arrived(patient, arrival);

    void ISimulationObserver.Triaged(long patient, double hours) => _observer?.Triaged(patient, hours);

    void ISimulationObserver.BedsChanged(double hours, Occupancy occupancy) => _observer?.BedsChanged(hours, occupancy);

    void ISimulationObserver.Admitted(long patient, double hours, int area)
    {
        _observer?.Admitted(patient, hours, area);
        if (_legs.TryGetValue(patient, out var leg))
            EndWait(leg, HandoverKind.GotBed);
    }

    void ISimulationObserver.Departed(long patient, double hours, bool leftUnseen)
    {
        _observer?.Departed(patient, hours, leftUnseen);
        if (_legs.Remove(patient, out var leg))
            EndWait(leg, HandoverKind.WentWithoutBed);
    }

    private double MeasuredHours(Leg boarder, double now) => now - Math.Max(boarder.RequestHours, _measuredFrom);

    private void EndWait(Leg leg, HandoverKind outcome)
    {
        if (leg.BoardsIn is { } boarder)
            _handovers.Enqueue(new Handover(outcome, boarder));

        leg.BoardsIn = null;
    }

    private bool StartsBoarding(long patient, double now)
    {
        if (!_legs.TryGetValue(patient, out var leg) || leg.Next is null)
            return false;

        leg.RequestHours = now;
        Boarders.Add(leg);
        _handovers.Enqueue(new Handover(HandoverKind.Request, leg));
        return true;
    }
}
