using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Planning;

/// <summary>A unit as it would be once the patients who have been planned so far had had their turn. The real state is only read.</summary>
internal ref struct PlanDraft(IUnitState state, PlanDraft.Buffers buffers)
{
    private IndexSet _advancedLines;

    /// <summary>The state's own until the first turn is recorded, and a copy from then on.</summary>
    public Occupancy Occupancy { get; private set; } = state.Occupancy;

    /// <summary>The longest-waiting patient of a class who has not had their turn, or <see cref="IUnitState.Nobody"/>.</summary>
    public readonly int NextPatient(int patientClass) =>
        _advancedLines.Has(patientClass) ? buffers.NextPatients[patientClass] : state.FirstInLine(patientClass);

    public readonly PlacementOptions OptionsFor(int patientClass, IndexSet areas) => new(patientClass, areas, state, buffers.PromisedBeds);

    public void Record(in QueueEntry turn)
    {
        CopyOccupancyOnce();
        var next = state.NextInLine(turn.Class, turn.Patient);
        buffers.NextPatients[turn.Class] = next;
        _advancedLines = _advancedLines.With(turn.Class);

        var waiting = Occupancy.Waiting[turn.Class];
        if (turn.Placement.Admits)
        {
            waiting--;
            Occupancy.Add(turn.Class, turn.Placement.Area, +1);
        }

        if (turn.Placement.Bed is { } bed)
            buffers.PromisedBeds.Add(bed);

        // The class goes on to be ranked by the wait of its next patient.
        var firstArrivalHours = state.ArrivalHours(turn.Class, next == IUnitState.Nobody ? turn.Patient : next);
        Occupancy.SetWaiting(turn.Class, waiting, firstArrivalHours);
    }

    private void CopyOccupancyOnce()
    {
        if (Occupancy == buffers.Occupancy)
            return;

        buffers.Occupancy.CopyFrom(Occupancy);
        Occupancy = buffers.Occupancy;
    }

    /// <summary>The memory of a draft, which one planner uses again for each.</summary>
    public sealed class Buffers(Unit unit)
    {
        public Occupancy Occupancy { get; } = new(unit);

        public int[] NextPatients { get; } = new int[unit.Classes.Length];

        public HashSet<Bed> PromisedBeds { get; } = [];

        public PlanDraft StartDraft(IUnitState state)
        {
            if (PromisedBeds.Count > 0)
                PromisedBeds.Clear();

            return new PlanDraft(state, this);
        }
    }
}
