using Hospital.Policies.Capacity;

namespace Hospital.Policies.BedChoice;

/// <summary>Finds beds that suit a set of patients all at once, if there are any and the budget lasts.</summary>
/// <remarks>
/// Branch and bound. It matches patients to beds as if each empty room could serve all its uses together. If even that fails, there is
/// no arrangement. If the matching puts patients together who may not share, it tries each use of that room in turn.
/// </remarks>
internal sealed class ArrangementSearch
{
    private const int NoRoom = -1;

    private readonly BedLayout _layout;
    private readonly KeptRooms _kept;
    private readonly SearchBudget _budget;
    private readonly RoomOccupancy _rooms;
    private readonly RoomUses _uses;
    private readonly BedMatching _matching;

    public ArrangementSearch(BedLayout layout, KeptRooms kept, SearchBudget budget)
    {
        _layout = layout;
        _kept = kept;
        _budget = budget;
        _rooms = new RoomOccupancy(layout);
        _uses = new RoomUses(layout);
        _matching = new BedMatching(layout, _uses, budget);
    }

    /// <param name="unit">Without the newcomers.</param>
    /// <param name="newcomers">Few of them are moved from the beds that they have.</param>
    /// <param name="areasOf">Where each may go.</param>
    /// <returns>A bed for each; null if none were found.</returns>
    public int[]? Find(RoomOccupancy unit, List<Newcomer> newcomers, Func<Newcomer, IndexSet> areasOf)
    {
        _budget.StartSearch();
        if (MustGiveUp() || !TryFixBeds(unit, newcomers))
            return null;

        var movable = newcomers.FindAll(newcomer => newcomer.FixedBed == BedLayout.NoBed);
        var cohorts = IndexSet.Of(movable.Where(newcomer => newcomer.Needs.MayShare).Select(newcomer => newcomer.Needs.Cohort));
        _budget.Spend(_layout.Beds.Length);
        _uses.Start(_rooms, _kept, cohorts);
        _matching.Clear();
        foreach (var newcomer in movable)
            _matching.Add(new BedWanted(newcomer.Needs, areasOf(newcomer)), newcomer.Bed);

        return TryArrange() ? BedsFound(newcomers) : null;
    }

    private bool TryFixBeds(RoomOccupancy unit, List<Newcomer> newcomers)
    {
        _rooms.CopyFrom(unit);
        foreach (var newcomer in newcomers.Where(newcomer => newcomer.FixedBed != BedLayout.NoBed))
        {
            if (!_rooms.Suits(newcomer.FixedBed, newcomer.Needs))
                return false;

            _rooms.Promise(newcomer.FixedBed, newcomer.Needs);
        }

        return true;
    }

    private bool MustGiveUp()
    {
        _budget.WasMet |= _budget.IsSpent;
        return _budget.IsSpent;
    }

    private bool TryArrange()
    {
        if (MustGiveUp() || !_matching.TryComplete())
            return false;

        var room = FirstRoomInConflict();
        return room == NoRoom || TryEachUseOf(room);
    }

    /// <summary>A use that has failed for one room would fail for any room like it, so it is not tried there.</summary>
    private bool TryEachUseOf(int room)
    {
        var uses = _uses[room];
        var alike = _uses.RoomsLike(room);
        var untried = uses;
        foreach (var use in uses)
        {
            _uses[room] = IndexSet.Empty.With(use);
            if (TryArrange())
                return true;

            untried = untried.Without(use);
            SetUses(alike, untried);
        }

        SetUses(alike, uses);
        return false;
    }

    private void SetUses(List<int> rooms, IndexSet uses)
    {
        foreach (var room in rooms)
            _uses[room] = uses;
    }

    private int FirstRoomInConflict()
    {
        for (var patient = 0; patient < _matching.Count; patient++)
        {
            if (!MayStayWithRoommates(patient))
                return _layout.RoomOf(_matching.BedOf(patient));
        }

        return NoRoom;
    }

    private bool MayStayWithRoommates(int patient)
    {
        var bed = _matching.BedOf(patient);
        var want = _matching.WantOf(patient);
        foreach (var other in _layout.BedsIn(_layout.RoomOf(bed)))
        {
            var roommate = _matching.HolderOf(other);
            if (other == bed || roommate == BedMatching.Nobody)
                continue;

            if (!_uses.AllowsSharing(bed, want) || _matching.WantOf(roommate).Needs.Cohort != want.Needs.Cohort)
                return false;
        }

        return true;
    }

    private int[] BedsFound(List<Newcomer> newcomers)
    {
        var beds = new int[newcomers.Count];
        var patient = 0;
        foreach (var (index, newcomer) in newcomers.Index())
            beds[index] = newcomer.FixedBed == BedLayout.NoBed ? RealBedOf(patient++) : newcomer.FixedBed;

        return beds;
    }

    private int RealBedOf(int patient)
    {
        var bed = _matching.BedOf(patient);
        var want = _matching.WantOf(patient);
        return _uses.AllowsSharing(bed, want) ? bed : _uses.BedInWholeRoom(_layout.RoomOf(bed), want);
    }
}
