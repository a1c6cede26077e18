using Hospital.Policies.Capacity;

namespace Hospital.Training.Network;

/// <summary>
/// Finds boarders who wait for each other's beds, such as one who is ready to leave intensive care and one on the ward who needs it.
/// Hospitals swap them. Nobody else loses by it, since neither bed would have come free.
/// </summary>
internal sealed class BedSwaps(UnitNetwork network, ConnectedUnit[] units)
{
    private readonly int[] _unitsOnCycles = [.. Enumerable.Range(0, units.Length).Where(network.IsOnCycle)];
    private readonly List<Leg> _ring = [];
    private readonly HashSet<Leg> _tried = [];

    /// <returns>Boarders of different units, each of whom can take the next one's bed; or null. Valid until the next call.</returns>
    public List<Leg>? FindRing()
    {
        foreach (var unit in _unitsOnCycles)
        {
            foreach (var boarder in units[unit].Boarders)
            {
                if (units[boarder.Next!.Unit].Boarders.Count == 0)
                    continue;

                _ring.Clear();
                _tried.Clear();
                if (ClosesRing(boarder))
                    return _ring;
            }
        }

        return null;
    }

    private bool ClosesRing(Leg boarder)
    {
        _ring.Add(boarder);
        var wanted = boarder.Next!;
        if (wanted.Unit == _ring[0].Unit && CanTakeBedOf(_ring[0], wanted))
            return true;

        if (!RingPassesThrough(wanted.Unit))
        {
            foreach (var other in units[wanted.Unit].Boarders)
            {
                if (CanTakeBedOf(other, wanted) && _tried.Add(other) && ClosesRing(other))
                    return true;
            }
        }

        _ring.RemoveAt(_ring.Count - 1);
        return false;
    }

    private bool RingPassesThrough(int unit) => _ring.Exists(boarder => boarder.Unit == unit);

    /// <summary>A swap keeps to the areas' classes, the room rules and the nurse ratios, like any admission.</summary>
    private bool CanTakeBedOf(Leg leaving, Leg arriving)
    {
        var unit = units[leaving.Unit];
        var area = unit.AreaOf(leaving);
        if (!unit.CanBeCalled(arriving) || !unit.Occupancy.AllAreasOf(arriving.Class).Has(area))
            return false;
        if (!unit.RoomRulesAllowSwap(leaving, arriving))
            return false;

        unit.Occupancy.Add(leaving.Class, area, -1);
        var hasRoom = unit.Occupancy.HasRoom(area, arriving.Class);
        unit.Occupancy.Add(leaving.Class, area, +1);
        return hasRoom;
    }
}
