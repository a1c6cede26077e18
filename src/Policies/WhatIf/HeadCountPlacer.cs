using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.WhatIf;

/// <summary>Puts a head count of patients into areas. It does not say who came first, so those placed before may be moved to fit.</summary>
internal sealed class HeadCountPlacer
{
    private readonly Occupancy _occupancy;
    private IndexSet _triedAreas;

    private HeadCountPlacer(Occupancy occupancy) => _occupancy = occupancy;

    /// <summary>
    /// Each goes where the live engine would presume them, unless that overfills an area and another arrangement does not.
    /// </summary>
    public static void Place(int patientClass, int count, Occupancy occupancy)
    {
        var mayFit = true;
        for (var placed = 0; placed < count; placed++)
        {
            var area = PresumedArea.For(patientClass, occupancy);
            if (mayFit && !occupancy.HasRoom(area, patientClass))
            {
                var freed = new HeadCountPlacer(occupancy).MakeRoomFor(patientClass);
                mayFit = freed != Area.None;
                area = mayFit ? freed : area;
            }

            occupancy.Add(patientClass, area, +1);
        }
    }

    /// <returns>An area that has room for a class, perhaps after a chain of moves; or <see cref="Area.None"/>, with nobody moved.</returns>
    private int MakeRoomFor(int patientClass)
    {
        var untried = _occupancy.AllAreasOf(patientClass).Without(_triedAreas);
        var withRoom = _occupancy.WithRoom(untried, patientClass);
        if (!withRoom.IsEmpty)
            return withRoom.First;

        _triedAreas |= untried;
        foreach (var area in untried)
        {
            for (var occupantClass = 0; occupantClass < _occupancy.Unit.Classes.Length; occupantClass++)
            {
                if (_occupancy.PatientsIn(area, occupantClass) > 0 && TryMoveOut(area, occupantClass, patientClass))
                    return area;
            }
        }

        return Area.None;
    }

    /// <summary>Moves one occupant to another area, if that can be done and leaves room for the patient.</summary>
    private bool TryMoveOut(int area, int occupantClass, int patientClass)
    {
        _occupancy.Add(occupantClass, area, -1);
        var destination = _occupancy.HasRoom(area, patientClass) ? MakeRoomFor(occupantClass) : Area.None;
        var moved = destination != Area.None;
        _occupancy.Add(occupantClass, moved ? destination : area, +1);
        return moved;
    }
}
