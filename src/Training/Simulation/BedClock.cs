using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Simulation;

/// <summary>
/// Opens and closes a simulated unit's beds: as they are staffed through the day, and while a vacated one is turned over.
/// </summary>
internal sealed class BedClock
{
    private readonly Occupancy _occupancy;
    private readonly ISimulationObserver? _observer;
    private readonly BedClosures? _closures;
    private readonly IEnumerator<StaffedBedChange> _changes;
    private readonly double _turnoverHours;

    private readonly PriorityQueue<UnreadyBed, double> _turnovers = new();

    // By area.
    private readonly int[] _staffed;
    private readonly int[] _inTurnover;
    private readonly int[] _open;
    private int _unitStaffed;
    private double _nextChangeHours;

    /// <param name="unit">Its beds hold until the first change.</param>
    /// <param name="changes">In order of time.</param>
    /// <param name="observer">Is told of the changes.</param>
    public BedClock(SimulatedUnit unit, IEnumerable<StaffedBedChange> changes, ISimulationObserver? observer)
    {
        var occupancy = unit.Occupancy;
        var areas = occupancy.Unit.Areas.Length;
        _occupancy = occupancy;
        _observer = observer;
        _closures = unit.Rooms is null ? null : new BedClosures(unit.Rooms, observer);
        _turnoverHours = occupancy.Unit.TurnoverMinutes / MinutesPerHour;
        _staffed = [.. Enumerable.Range(0, areas).Select(occupancy.BedsIn)];
        _inTurnover = new int[areas];
        _open = new int[areas];
        _unitStaffed = occupancy.OwnUnitBeds();
        _changes = changes.GetEnumerator();
        ReadNextChange();
    }

    /// <summary>When a bed next opens or closes; infinite for never.</summary>
    public double NextHours => _turnovers.TryPeek(out _, out var ready) ? Math.Min(ready, _nextChangeHours) : _nextChangeHours;

    /// <summary>Takes in the beds that cannot be used as the run starts.</summary>
    public void Withhold(IEnumerable<UnreadyBed> unready, IEnumerable<int> closedThroughout)
    {
        foreach (var bed in unready)
            StartTurnover(bed);

        // To the rooms, such a bed is one whose turnover never ends.
        foreach (var bed in closedThroughout)
            _closures?.SetInTurnover(bed, isInTurnover: true);
    }

    public void AdvanceTo(double now)
    {
        while (_turnovers.TryPeek(out var turnover, out var ready) && ready <= now)
        {
            _turnovers.Dequeue();
            CountInTurnover(turnover.Area, -1);
            _closures?.SetInTurnover(turnover.Bed, isInTurnover: false);
        }

        while (_nextChangeHours <= now)
        {
            Apply(_changes.Current);
            ReadNextChange();
        }

        SetOpenBeds(now);
    }

    /// <summary>To be called once a patient has left a bed.</summary>
    public void Vacated(int area, int bed, double now)
    {
        if (_turnoverHours > 0)
            StartTurnover(new UnreadyBed(now + _turnoverHours, area, bed));

        SetOpenBeds(now);
    }

    private static int Less(int beds, int closed) => beds == Occupancy.NoLimit ? beds : Math.Max(0, beds - closed);

    private void StartTurnover(UnreadyBed bed)
    {
        _turnovers.Enqueue(bed, bed.ReadyHours);
        CountInTurnover(bed.Area, +1);
        _closures?.SetInTurnover(bed.Bed, isInTurnover: true);
    }

    private void CountInTurnover(int area, int change)
    {
        if (area != Area.None)
            _inTurnover[area] += change;
    }

    private void ReadNextChange() => _nextChangeHours = _changes.MoveNext() ? _changes.Current.Hours : double.PositiveInfinity;

    private void Apply(StaffedBedChange change)
    {
        if (change.Area == Area.None)
            _unitStaffed = change.Beds;
        else
            _staffed[change.Area] = change.Beds;
    }

    private void SetOpenBeds(double now)
    {
        // A bed closes only once its patient has left, so an area that is closing takes nothing from the others.
        for (var area = 0; area < _open.Length; area++)
            _open[area] = Math.Max(_occupancy.PatientsIn(area), Less(_staffed[area], _inTurnover[area]));

        _occupancy.SetBeds(Less(_unitStaffed, _turnovers.Count), _open);
        _closures?.Match(_occupancy, now);
        _observer?.BedsChanged(now, _occupancy);
    }
}
