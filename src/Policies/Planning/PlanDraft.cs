using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Planning;

/// <summary>A unit as it would be once the patients who have been planned so far had had their turn. The real state is only read.</summary>
internal sealed class PlanDraft(Unit unit)
{
    private readonly Occupancy _copy = new(unit);
    private readonly int[] _nextPatients = new int[unit.Classes.Length];
    private readonly HashSet<Bed> _promisedBeds = [];
    private IUnitState _state = null!;
    private Occupancy _original = null!;
    private IndexSet _advancedLines;

    /// <summary>The state's own until the first turn is recorded, and a copy from then on.</summary>
    public Occupancy Occupancy => _advancedLines.IsEmpty ? _original : _copy;

    public void Start(IUnitState state)
    {
        if (_state != state)
        {
            _state = state;
            _original = state.Occupancy;
        }

        _advancedLines = IndexSet.Empty;
        if (_promisedBeds.Count > 0)
            _promisedBeds.Clear();
    }

    /// <summary>The longest-waiting patient of a class who has not had their turn, or <see cref="IUnitState.Nobody"/>.</summary>
    public int NextPatient(int patientClass) =>
        _advancedLines.Has(patientClass) ? _nextPatients[patientClass] : _state.FirstInLine(patientClass);

    public PlacementOptions OptionsFor(int patientClass, IndexSet areas) => new(patientClass, areas, _state, _promisedBeds);

    /// <summary>For a patient whose admission has been recorded.</summary>
    public void ChangeArea(int patientClass, int from, int to)
    {
        _copy.Add(patientClass, from, -1);
        _copy.Add(patientClass, to, +1);
    }

    /// <returns>The class's next patient, or <see cref="IUnitState.Nobody"/>.</returns>
    public int Record(int patientClass, int patient, Placement placement)
    {
        if (_advancedLines.IsEmpty)
            _copy.CopyFrom(_original);

        var next = _state.NextInLine(patientClass, patient);
        _nextPatients[patientClass] = next;
        _advancedLines = _advancedLines.With(patientClass);

        var waiting = _copy.Waiting[patientClass];
        if (placement.Admits)
        {
            waiting--;
            _copy.Add(patientClass, placement.Area, +1);
        }

        if (placement.Bed is { } bed)
            _promisedBeds.Add(bed);

        // The class goes on to be ranked by the wait of its next patient.
        var firstArrivalHours = _state.ArrivalHours(patientClass, next == IUnitState.Nobody ? patient : next);
        _copy.SetWaiting(patientClass, waiting, firstArrivalHours);
        return next;
    }
}
