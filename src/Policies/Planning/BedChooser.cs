using Hospital.Policies.BedChoice;
using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;

namespace Hospital.Policies.Planning;

/// <summary>A <see cref="QueuePass"/>'s view of rooms and equipment. Each question is about the next patient of a class.</summary>
internal sealed class BedChooser
{
    private readonly PlanDraft _draft;
    private readonly AdmissionPlan _plan;
    private readonly Arrangement _arrangement;
    private readonly MoveSearch _moves;
    private readonly List<Admitted> _admitted = [];
    private readonly List<PassedOver> _passedOver = [];
    private IUnitState _state = null!;

    public BedChooser(BedLayout layout, PlanDraft draft, AdmissionPlan plan)
    {
        Layout = layout;
        _draft = draft;
        _plan = plan;
        _arrangement = new Arrangement(layout);
        _moves = new MoveSearch(_arrangement);
    }

    public BedLayout Layout { get; }

    public void Start(IUnitState state, bool policyChoosesAreas)
    {
        _state = state;
        _admitted.Clear();
        _passedOver.Clear();
        _arrangement.Start(state.Rooms!, state.Occupancy);
        _arrangement.AreasAreFixed = policyChoosesAreas;
    }

    /// <summary>From now on, nobody who has been admitted changes area.</summary>
    public void FixAreas() => _arrangement.AreasAreFixed = true;

    /// <inheritdoc cref="Arrangement.MakeRoom"/>
    public IndexSet MakeRoom(int patientClass, IndexSet areas, IndexSet withRoom)
    {
        if (areas.IsEmpty || _draft.Occupancy.UnitFreeBeds <= 0)
            return IndexSet.Empty;

        var suitable = _arrangement.MakeRoom(patientClass, NeedsOfNext(patientClass), areas, withRoom);
        CopyPlacesToPlan();
        return suitable;
    }

    public int MostBedsThatSuit(int patientClass, int area) => _arrangement.MostBedsThatSuit(NeedsOfNext(patientClass), area);

    /// <summary>The placement must be the plan's next entry.</summary>
    /// <param name="patientClass">The patient's class.</param>
    /// <param name="areas">From <see cref="MakeRoom"/>.</param>
    public Placement Admit(int patientClass, IndexSet areas)
    {
        var advisedBed = _state.AdvisedBedOf(patientClass, _draft.NextPatient(patientClass));
        var newcomer = new Newcomer(patientClass, NeedsOfNext(patientClass)) { AdvisedBed = advisedBed };
        _arrangement.Add(newcomer, areas);

        var own = _draft.Occupancy.AreasOf(patientClass);
        newcomer.Areas = own.Has(newcomer.Area) ? own : IndexSet.Empty.With(newcomer.Area);
        _admitted.Add(new Admitted(newcomer, _plan.Count));
        return PlacementOf(newcomer);
    }

    /// <summary>Takes in that none of the beds on offer suits a patient.</summary>
    /// <param name="patientClass">Their class.</param>
    /// <param name="withRoom">The areas that have a bed and a nurse to spare.</param>
    /// <param name="isUrgent">They are protected or overdue.</param>
    public QueueReason PassOver(int patientClass, IndexSet withRoom, bool isUrgent)
    {
        var needs = NeedsOfNext(patientClass);
        var isKeptFromThem = _arrangement.KeepsABedFrom(needs, withRoom);
        var awaitedBed = isUrgent ? _arrangement.KeepRoomFor(needs, _draft.Occupancy.AllAreasOf(patientClass)) : BedLayout.NoBed;
        _passedOver.Add(new PassedOver(patientClass, _draft.NextPatient(patientClass), needs, withRoom, awaitedBed));
        return isKeptFromThem && !isUrgent ? QueueReason.KeptForProtected : QueueReason.NoSuitableBed;
    }

    /// <summary>Writes the final beds into the plan.</summary>
    public void Finish(bool suggestsMove)
    {
        _arrangement.Finish();
        CopyPlacesToPlan();
        _plan.SearchWasCutShort = _arrangement.SearchWasCutShort;
        if (suggestsMove)
            _plan.Move = FirstMove();
    }

    private SuggestedMove? FirstMove()
    {
        foreach (var patient in _passedOver.DistinctBy(each => (each.Class, each.Needs, each.AwaitedBed)))
        {
            var areas = _draft.Occupancy.WithRoom(patient.Areas, patient.Class);
            if (!areas.IsEmpty && _moves.Find(patient.Needs, areas, patient.AwaitedBed) is { } move)
                return new SuggestedMove(Layout.Beds[move.From], Layout.Beds[move.To], patient.Class, patient.Patient);
        }

        return null;
    }

    private void CopyPlacesToPlan()
    {
        foreach (var (newcomer, entry) in _admitted)
        {
            var areaBefore = _plan.Entries[entry].Placement.Area;
            if (areaBefore != newcomer.Area)
                _draft.ChangeArea(newcomer.Class, areaBefore, newcomer.Area);

            _plan.SetPlacement(entry, PlacementOf(newcomer));
        }
    }

    private Placement PlacementOf(Newcomer newcomer) =>
        new(newcomer.Area, newcomer.Bed == BedLayout.NoBed ? null : Layout.Beds[newcomer.Bed]);

    private BedNeeds NeedsOfNext(int patientClass) => _state.NeedsOf(patientClass, _draft.NextPatient(patientClass));

    private readonly record struct Admitted(Newcomer Newcomer, int Entry);

    private readonly record struct PassedOver(int Class, int Patient, BedNeeds Needs, IndexSet Areas, int AwaitedBed);
}
