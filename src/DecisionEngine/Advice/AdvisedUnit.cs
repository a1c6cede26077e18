using System.Collections.Immutable;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>A unit as one decider's planner reads it: with that decider's last advice, and numbers that it may change.</summary>
internal sealed class AdvisedUnit(UnitState state) : IUnitState
{
    private readonly IUnitState _unit = state;
    private readonly Dictionary<string, string> _advisedBeds = [];

    /// <summary>A copy of the state's.</summary>
    public Occupancy Occupancy { get; } = new(state.Unit);

    public RoomOccupancy? Rooms => state.Rooms;

    public void Refresh(PatientPriority? inForce)
    {
        Occupancy.CopyFrom(state.Occupancy);
        _advisedBeds.Clear();
        foreach (var patient in inForce?.Queue ?? [])
        {
            if (patient.Bed is { } bed)
                _advisedBeds[patient.Visit] = bed;
        }
    }

    public int AdvisedBedOf(int patientClass, int patient) =>
        Rooms!.Layout.Find(_advisedBeds.GetValueOrDefault(state.WaitingAt(patientClass, patient).Stay.Visit));

    public int FirstInLine(int patientClass) => _unit.FirstInLine(patientClass);

    public int NextInLine(int patientClass, int patient) => _unit.NextInLine(patientClass, patient);

    public double ArrivalHours(int patientClass, int patient) => _unit.ArrivalHours(patientClass, patient);

    public ImmutableArray<Bed> FreeNamedBedsIn(int area) => _unit.FreeNamedBedsIn(area);

    public BedNeeds NeedsOf(int patientClass, int patient) => _unit.NeedsOf(patientClass, patient);
}
