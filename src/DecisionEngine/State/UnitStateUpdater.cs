using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Keeps a unit's state equal to the fold of its history, doing as little as each event allows.</summary>
/// <param name="state">The state to keep.</param>
/// <param name="lastCensusAt">No census of the unit is later than this.</param>
/// <param name="boarding">The site's. It takes over each visit that has a request.</param>
internal sealed class UnitStateUpdater(UnitState state, Instant? lastCensusAt, BoardingUpdater boarding)
{
    private readonly string _unitId = state.Unit.Id;
    private readonly AreaPresumer _presumer = new(state.Unit, state.Spells);

    // The earliest moment at which the event in hand has changed who lay where, or what room there was.
    private Instant? _changedFrom;

    public Instant? LastCensusAt { get; private set; } = lastCensusAt;

    /// <summary>False once a boarder's stay here has changed with an event of another unit, until <see cref="Settle"/>.</summary>
    public bool IsSettled { get; private set; } = true;

    /// <summary>Fills an empty state with saved stays. Those in a bed of which the spell log knows nothing are added to it.</summary>
    public void Restore(IEnumerable<Stay> stays)
    {
        foreach (var stay in stays)
        {
            if (stay.AdmittedAt is { } admittedAt && state.Spells.OpenSpellOf(stay.Visit) is null)
                Follow(stay.Visit, new StayChange(admittedAt, stay));
            else
                state.Set(stay.Visit, stay);
        }

        // An edit to the site file may have taken away the area or the bed by which a patient's place was known.
        foreach (var placed in state.Spells.NotEndedBy(Instant.MaxValue).Where(placed => placed.Area == Area.None))
            NoteChange(placed.Spell.From);

        Settle();
    }

    /// <summary>Takes in an event that the history already holds, and that stands.</summary>
    public void Apply(UnitEvent unitEvent, IEventHistory history)
    {
        boarding.Note(unitEvent);
        switch (unitEvent)
        {
            case VisitEvent visitEvent:
                Advance(visitEvent.Visit, unitEvent, history);
                break;
            case CensusTaken census:
                ApplyCensus(census, history);
                break;
            case CapacityChange change:
                state.Capacity.Add(change);
                NoteChange(change.At);
                break;
            case ShiftChange roster:
                state.Nurses.AddRoster(roster);
                NoteChange(roster.At);
                break;
        }

        Settle();
    }

    /// <summary>Works out again whatever an event bears on, after it was retracted or reinstated.</summary>
    public void Reconsider(UnitEvent unitEvent, IEventHistory history)
    {
        boarding.Note(unitEvent);
        switch (unitEvent)
        {
            case VisitEvent visitEvent:
                Refold(visitEvent.Visit, history);
                break;
            case CensusTaken census:
                ReconsiderCensus(census, history);
                break;
            case CapacityChange change:
                ReloadCapacity(history);
                NoteChange(change.At);
                break;
            case ShiftChange roster:
                ReconsiderRoster(roster, history);
                break;
        }

        Settle();
    }

    /// <summary>Folds again the open stays on which a new site file bears.</summary>
    /// <param name="history">Under the new ids.</param>
    /// <param name="isRenamed">The events of another id have joined the unit's own. Otherwise only a request may mean another unit.</param>
    public void RefoldOpenStays(IEventHistory history, bool isRenamed)
    {
        var affected = state.Patients.Where(patient => isRenamed || patient.Stay is { Request: not null } or { Incoming: not null });
        foreach (var patient in affected.Order(Patient.ByArrival).ToList())
            Refold(patient.Stay.Visit, history);
    }

    public StayReader ReaderOf(IEventHistory history) => new(history, state.Unit, LastCensusAt);

    /// <summary>Takes this unit's part of a visit that was folded across the site.</summary>
    public void Adopt(string visit, BoardingFold fold)
    {
        var here = fold.In(state.Unit);
        var before = state.Find(visit);
        Replace(visit, here.Open, here.Changes!);
        if (here.Open != before || _changedFrom is not null)
            IsSettled = false;
    }

    /// <summary>Brings up to date what follows from the stays and the logs: the presumed areas, and then the open beds.</summary>
    public void Settle()
    {
        if (_changedFrom is { } changedFrom && changedFrom <= state.Spells.LastUnlocatedFrom)
        {
            foreach (var visit in _presumer.Revise(changedFrom, state.Capacity, state.Nurses))
                state.Set(visit, state.Find(visit));
        }

        _changedFrom = null;
        IsSettled = true;
        state.Spells.Trim();
        state.RefreshBeds();
    }

    /// <summary>Reads the unit's <c>capacity</c> events afresh, since what each means depends on the site file.</summary>
    public void ReloadCapacity(IEventHistory history)
    {
        var changes = history.Standing(new EventKey(EventKeyKind.Capacity, _unitId)).Cast<CapacityChange>();
        state.Capacity = new CapacityLog(state.Unit, changes);
        state.RefreshBeds();
    }

    private void ApplyCensus(CensusTaken census, IEventHistory history)
    {
        NoteCensus(census);

        // A late census may also cut short a stay that has since ended.
        var present = state.Patients.Select(patient => patient.Stay.Visit);
        var inBedSince = state.Spells.NotEndedBy(census.At).Select(placed => placed.Spell.Visit);
        var omitted = present.Union(inBedSince).Except(census.PatientsByVisit.Keys).ToList();
        foreach (var visit in omitted)
        {
            if (!IsNextInTime(visit, census))
                Refold(visit, history);
            else if (!boarding.TryRefold(visit, history))
                Follow(visit, new StayChange(census.At, Stay: null));
        }

        foreach (var visit in census.PatientsByVisit.Keys)
            Advance(visit, census, history);

        // It may also cut short a request, and so change the stay that followed in another unit.
        if (census.At < boarding.LastEventAt)
            VisitsInReachOf(census, history).ForEach(visit => boarding.TryRefold(visit, history));
    }

    private void ReconsiderCensus(CensusTaken census, IEventHistory history)
    {
        NoteCensus(census);
        foreach (var visit in VisitsInReachOf(census, history))
            Refold(visit, history);
    }

    /// <summary>Whoever a census lists or closes has an event since the census before it.</summary>
    private List<string> VisitsInReachOf(CensusTaken census, IEventHistory history)
    {
        var previous = history.LastStandingCensus(_unitId, before: census.At) ?? Instant.MinValue;
        return [.. history.Visits(_unitId, previous, census.At)];
    }

    private void ReconsiderRoster(ShiftChange roster, IEventHistory history)
    {
        if (!history.Stands(roster.Id))
            state.Nurses.RemoveRoster(roster);
        else if (!state.Nurses.HasRoster(roster))
            state.Nurses.AddRoster(roster);

        NoteChange(roster.At);
    }

    private void Advance(string visit, UnitEvent unitEvent, IEventHistory history)
    {
        if (!IsNextInTime(visit, unitEvent))
            Refold(visit, history);
        else if (!boarding.TryRefold(visit, history))
            Follow(visit, new StayChange(unitEvent.At, StayRules.Evolve(state.Find(visit), visit, unitEvent)));
    }

    // No census is later than an open stay's last event, for it would have listed the stay or closed it. So a later event just follows.
    private bool IsNextInTime(string visit, UnitEvent unitEvent) => state.Find(visit) is { } stay && stay.LastAt < unitEvent.At;

    private void Follow(string visit, StayChange change)
    {
        if (state.Spells.IsKept)
        {
            List<BedSpell> spells = [.. state.Spells.SpellsOf(visit).Select(placed => placed.Spell)];
            BedSpell.Append(spells, change);
            NoteChange(state.Spells.Replace(visit, spells));
        }

        state.Set(visit, change.Stay);
    }

    private void Refold(string visit, IEventHistory history)
    {
        if (boarding.TryRefold(visit, history))
            return;

        var changes = new List<StayChange>();
        var stay = ReaderOf(history).Fold(visit, changes: changes);
        Replace(visit, stay, changes);
    }

    private void Replace(string visit, Stay? stay, List<StayChange> changes)
    {
        if (state.Spells.IsKept)
        {
            var spells = new List<BedSpell>();
            foreach (var change in changes)
                BedSpell.Append(spells, change);

            NoteChange(state.Spells.Replace(visit, spells));
        }

        state.Set(visit, stay);
    }

    private void NoteCensus(CensusTaken census) => LastCensusAt = Instant.Max(census.At, LastCensusAt ?? census.At);

    private void NoteChange(Instant? from)
    {
        if (from is { } moment)
            _changedFrom = Instant.Min(moment, _changedFrom ?? moment);
    }
}
