using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.BedChoice;

/// <summary>The beds of the patients whom a plan has admitted so far. They are moved about to make room for the next.</summary>
/// <remarks>It is valid after every step: each newcomer's bed suits them, and the areas keep their limits.</remarks>
internal sealed class Arrangement
{
    private readonly BedLayout _layout;
    private readonly SearchBudget _budget = new();
    private readonly ArrangementSearch _search;
    private readonly Occupancy _trial;
    private readonly List<Newcomer> _inNamedBeds = [];
    private readonly List<Newcomer> _inCountedBeds = [];
    private readonly List<int> _candidates = [];

    // Newcomers are only ever added, so whoever could not be fitted in never can be.
    private readonly HashSet<(int Class, BedNeeds Needs, IndexSet Areas)> _failed = [];
    private RoomOccupancy _roomsBefore = null!;
    private Occupancy _occupancyBefore = null!;

    public Arrangement(BedLayout layout)
    {
        _layout = layout;
        _trial = new Occupancy(layout.Unit);
        Rooms = new RoomOccupancy(layout);
        Kept = new KeptRooms(layout);
        Usefulness = new WardUsefulness(layout);
        _search = new ArrangementSearch(layout, Kept, _budget);
    }

    /// <summary>With the newcomers in their beds.</summary>
    public RoomOccupancy Rooms { get; }

    public KeptRooms Kept { get; }

    public WardUsefulness Usefulness { get; }

    /// <summary>Set once a newcomer's area is more than a matter of beds: the policy chose it, or room is reserved.</summary>
    public bool AreasAreFixed { get; set; }

    public bool SearchWasCutShort => _budget.WasMet;

    public void Start(RoomOccupancy rooms, Occupancy occupancy)
    {
        _roomsBefore = rooms;
        _occupancyBefore = occupancy;
        _inNamedBeds.Clear();
        _inCountedBeds.Clear();
        _failed.Clear();
        _budget.StartPlan();
        Kept.Clear();
        Rooms.CopyFrom(rooms);
    }

    /// <summary>The areas in which a bed that suits is free, if need be once the newcomers have changed beds.</summary>
    /// <param name="patientClass">The patient's class.</param>
    /// <param name="needs">Their needs.</param>
    /// <param name="areas">Where they may go.</param>
    /// <param name="withRoom">Those of them that have a bed and a nurse to spare as things are.</param>
    public IndexSet MakeRoom(int patientClass, BedNeeds needs, IndexSet areas, IndexSet withRoom)
    {
        var suitable = AreasWithFreeBed(needs, withRoom);
        if (!suitable.IsEmpty || _inNamedBeds.Count == 0 || _failed.Contains((patientClass, needs, areas)))
            return suitable;

        var extra = new Newcomer(patientClass, needs) { Areas = areas };
        _inNamedBeds.Add(extra);
        var isArranged = TryRearrange(withRoom);
        _inNamedBeds.RemoveAt(_inNamedBeds.Count - 1);
        if (!isArranged)
        {
            _failed.Add((patientClass, needs, areas));
            return IndexSet.Empty;
        }

        Rooms.Vacate(extra.Bed);
        return IndexSet.Empty.With(extra.Area);
    }

    /// <summary>Gives a patient the bed that they were advised if it still suits, and else the one that is missed least.</summary>
    /// <param name="newcomer">The patient.</param>
    /// <param name="areas">From <see cref="MakeRoom"/>.</param>
    public void Add(Newcomer newcomer, IndexSet areas)
    {
        var keepsAdvice = newcomer.AdvisedBed != BedLayout.NoBed && IsOnOffer(newcomer.AdvisedBed, newcomer.Needs, areas);
        if (!keepsAdvice && _layout.CountedAreas.Has(areas.First))
        {
            newcomer.Area = areas.First;
            _inCountedBeds.Add(newcomer);
            return;
        }

        newcomer.Bed = keepsAdvice ? newcomer.AdvisedBed : CheapestBed(newcomer.Needs, areas);
        newcomer.Area = (_layout.AreasOf(newcomer.Bed) & areas).First;
        Rooms.Promise(newcomer.Bed, newcomer.Needs);
        _inNamedBeds.Add(newcomer);
    }

    /// <inheritdoc cref="KeptRooms.KeepFor"/>
    public int KeepRoomFor(BedNeeds patient, IndexSet areas)
    {
        var bed = Kept.KeepFor(patient, areas, Rooms);
        foreach (var ahead in _inNamedBeds.Where(newcomer => Kept.Has(_layout.RoomOf(newcomer.Bed))))
            ahead.FixedBed = ahead.Bed;

        return bed;
    }

    /// <summary>Whether a patient could have a bed now, were no room kept.</summary>
    public bool KeepsABedFrom(BedNeeds patient, IndexSet areas) =>
        Kept.Any && Enumerable.Range(0, _layout.Beds.Length).Any(bed => IsIn(bed, areas) && Rooms.Suits(bed, patient));

    /// <summary>No arrangement leaves an area with more free beds that suit a patient.</summary>
    public int MostBedsThatSuit(BedNeeds patient, int area)
    {
        if (_layout.CountedAreas.Has(area))
            return Occupancy.NoLimit;

        return Enumerable.Range(0, _layout.Beds.Length).Count(bed => _layout.AreasOf(bed).Has(area) && _roomsBefore.Suits(bed, patient));
    }

    /// <summary>Once all are admitted: gives back the advised beds that can be, and the best of the rest to the others.</summary>
    public void Finish()
    {
        RestoreAdvisedBeds();
        if (_inNamedBeds.Count == 1)
            return;

        foreach (var newcomer in _inNamedBeds.Where(newcomer => newcomer.FixedBed == BedLayout.NoBed))
        {
            Rooms.Vacate(newcomer.Bed);
            newcomer.Bed = CheapestBed(newcomer.Needs, IndexSet.Empty.With(newcomer.Area));
            Rooms.Promise(newcomer.Bed, newcomer.Needs);
        }
    }

    /// <summary>All at once if that works. Otherwise those who rank first keep their beds first.</summary>
    private void RestoreAdvisedBeds()
    {
        var advised = _inNamedBeds.FindAll(CouldHaveAdvisedBed);
        if (TryFixAdvisedBeds(advised))
            return;

        foreach (var newcomer in advised)
            TryFixAdvisedBeds([newcomer]);
    }

    private bool CouldHaveAdvisedBed(Newcomer newcomer)
    {
        var bed = newcomer.AdvisedBed;
        if (bed == BedLayout.NoBed || newcomer.FixedBed != BedLayout.NoBed)
            return false;

        return _roomsBefore.Suits(bed, newcomer.Needs) && !Kept.Has(_layout.RoomOf(bed));
    }

    private bool TryFixAdvisedBeds(List<Newcomer> newcomers)
    {
        newcomers.ForEach(newcomer => newcomer.FixedBed = newcomer.AdvisedBed);
        if (newcomers.TrueForAll(newcomer => newcomer.Bed == newcomer.AdvisedBed) || TryRearrange(withRoom: IndexSet.Empty))
            return true;

        newcomers.ForEach(newcomer => newcomer.FixedBed = BedLayout.NoBed);
        return false;
    }

    /// <summary>The search knows only beds. If its changes of area break a limit, it is run again with none.</summary>
    /// <param name="withRoom">For a newcomer who has no area yet.</param>
    private bool TryRearrange(IndexSet withRoom)
    {
        if (!AreasAreFixed && _inNamedBeds.Exists(newcomer => newcomer.Areas != PresentAreas(newcomer)))
        {
            if (_search.Find(_roomsBefore, _inNamedBeds, newcomer => newcomer.Areas) is not { } anywhere)
                return false;

            if (TryAdopt(anywhere, newcomer => newcomer.Areas))
                return true;
        }

        return _search.Find(_roomsBefore, _inNamedBeds, PresentAreas) is { } beds && TryAdopt(beds, PresentAreas);

        IndexSet PresentAreas(Newcomer newcomer) => newcomer.Area == Area.None ? withRoom : IndexSet.Empty.With(newcomer.Area);
    }

    private bool TryAdopt(int[] beds, Func<Newcomer, IndexSet> areasOf)
    {
        if (AreasWithinLimits(beds, areasOf) is not { } areas)
            return false;

        Rooms.CopyFrom(_roomsBefore);
        foreach (var (index, newcomer) in _inNamedBeds.Index())
        {
            newcomer.Bed = beds[index];
            newcomer.Area = areas[index];
            Rooms.Promise(newcomer.Bed, newcomer.Needs);
        }

        return true;
    }

    /// <returns>The area in which each bed would count; null if the open beds or the nurse ratios do not allow them all.</returns>
    private int[]? AreasWithinLimits(int[] beds, Func<Newcomer, IndexSet> areasOf)
    {
        _trial.CopyFrom(_occupancyBefore);
        foreach (var newcomer in _inCountedBeds)
            _trial.Add(newcomer.Class, newcomer.Area, +1);

        var areas = new int[beds.Length];
        foreach (var (index, newcomer) in _inNamedBeds.Index())
        {
            var withRoom = _trial.WithRoom(_layout.AreasOf(beds[index]) & areasOf(newcomer), newcomer.Class);
            if (withRoom.IsEmpty)
                return null;

            areas[index] = withRoom.First;
            _trial.Add(newcomer.Class, withRoom.First, +1);
        }

        return areas;
    }

    private IndexSet AreasWithFreeBed(BedNeeds needs, IndexSet areas)
    {
        var found = needs.Equipment.IsEmpty ? areas & _layout.CountedAreas : IndexSet.Empty;
        for (var bed = 0; bed < _layout.Beds.Length && found != areas; bed++)
        {
            if (IsOnOffer(bed, needs, areas))
                found |= _layout.AreasOf(bed) & areas;
        }

        return found;
    }

    private int CheapestBed(BedNeeds needs, IndexSet areas)
    {
        _candidates.Clear();
        for (var bed = 0; bed < _layout.Beds.Length; bed++)
        {
            if (IsOnOffer(bed, needs, areas))
                _candidates.Add(bed);
        }

        return Usefulness.Cheapest(Rooms, _candidates, needs);
    }

    private bool IsOnOffer(int bed, BedNeeds needs, IndexSet areas) =>
        Rooms.Suits(bed, needs) && IsIn(bed, areas) && !Kept.Has(_layout.RoomOf(bed));

    private bool IsIn(int bed, IndexSet areas) => !(_layout.AreasOf(bed) & areas).IsEmpty;
}
