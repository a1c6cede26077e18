using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;

namespace Hospital.Training.Simulation;

/// <summary>Says which beds are the ones that a <see cref="BedClock"/> has counted as closed, where beds have rooms or equipment.</summary>
internal sealed class BedClosures
{
    private readonly SimulatedRooms _rooms;
    private readonly ISimulationObserver? _observer;

    // The beds of one area, or those that several share; the last listed first.
    private readonly IGrouping<IndexSet, int>[] _groups;

    // By bed.
    private readonly bool[] _inTurnover;
    private readonly BedStatus[] _statuses;

    public BedClosures(SimulatedRooms rooms, ISimulationObserver? observer)
    {
        var layout = rooms.Occupancy.Layout;
        _rooms = rooms;
        _observer = observer;
        _groups = [.. Enumerable.Range(0, layout.Beds.Length).Reverse().GroupBy(layout.AreasOf)];
        _inTurnover = new bool[layout.Beds.Length];
        _statuses = new BedStatus[layout.Beds.Length];
    }

    /// <summary>A bed with no number is only counted.</summary>
    public void SetInTurnover(int bed, bool isInTurnover)
    {
        if (bed != BedLayout.NoBed)
            _inTurnover[bed] = isInTurnover;
    }

    /// <summary>Closes the beds in turnover, and then the last listed of the empty ones until no more are free than are counted.</summary>
    public void Match(Occupancy counts, double now)
    {
        foreach (var beds in _groups)
        {
            var countedFree = beds.Key.IsSingle ? counts.FreeBedsIn(beds.Key.First) : counts.UnitFreeBeds;
            var unstaffed = beds.Count(IsReady) - Math.Max(0, countedFree);
            foreach (var bed in beds)
            {
                if (_inTurnover[bed])
                    SetStatus(bed, BedStatus.Cleaning, now);
                else if (IsReady(bed))
                    SetStatus(bed, unstaffed-- > 0 ? BedStatus.Closed : BedStatus.Open, now);
            }
        }

        _rooms.TallyBlockedBeds(now);
    }

    /// <summary>Empty and clean. Nobody lies in a closed bed.</summary>
    private bool IsReady(int bed) => !_inTurnover[bed] && (_rooms.Occupancy.IsFree(bed) || _rooms.Occupancy.IsClosed(bed));

    private void SetStatus(int bed, BedStatus status, double now)
    {
        if (_statuses[bed] == status)
            return;

        _statuses[bed] = status;
        _rooms.Occupancy.SetClosed(bed, status != BedStatus.Open);
        _observer?.BedStatusChanged(now, _rooms.Occupancy.Layout.Beds[bed], status);
    }
}
