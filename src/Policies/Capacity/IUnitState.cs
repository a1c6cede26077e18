using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>A unit as the planner reads it, be it live, simulated or supposed.</summary>
/// <remarks>
/// Each class waits in a line, longest wait first. A waiting patient is known by a number of the state's own choosing,
/// which need only be unique within the line.
/// </remarks>
internal interface IUnitState
{
    /// <summary>The number of no patient.</summary>
    const int Nobody = -1;

    /// <summary>Always the same object. Its waiting counts agree with the lines.</summary>
    Occupancy Occupancy { get; }

    /// <summary>
    /// Always the same object. Null where any bed suits anybody, or the state only counts its beds. Otherwise the planner takes its
    /// beds from here, and not from <see cref="FreeNamedBedsIn"/>.
    /// </summary>
    RoomOccupancy? Rooms => null;

    /// <summary>Asked only of a class with somebody waiting.</summary>
    int FirstInLine(int patientClass);

    /// <returns>The patient who came next, or <see cref="Nobody"/>.</returns>
    int NextInLine(int patientClass, int patient);

    /// <summary>On the scale of <see cref="PlanningTime.NowHours"/>.</summary>
    double ArrivalHours(int patientClass, int patient);

    /// <summary>The named beds that are open and empty, in listed order. A state that only counts its beds gives none.</summary>
    ImmutableArray<Bed> FreeNamedBedsIn(int area);

    /// <summary>Asked only of a state that has <see cref="Rooms"/>.</summary>
    BedNeeds NeedsOf(int patientClass, int patient) => default;

    /// <summary>The bed of the <see cref="Rooms"/> that the advice in force gives a patient, or <see cref="BedLayout.NoBed"/>.</summary>
    int AdvisedBedOf(int patientClass, int patient) => BedLayout.NoBed;
}
