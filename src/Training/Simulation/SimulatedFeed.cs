using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.Training.Simulation;

/// <summary>
/// One simulated run, written down as the events that a hospital would have sent. Every patient and nurse in it is synthetic.
/// </summary>
internal sealed class SimulatedFeed : ISimulationObserver
{
    private const int FirstVisitNumber = 1001;

    /// <summary>The nurses of the first listed shift are numbered from 101, those of the second from 201, and so on.</summary>
    private const int NurseNumbersPerShift = 100;

    private static readonly Duration Step = Duration.FromSeconds(1);

    private readonly List<UnitEvent> _events = [];
    private readonly Dictionary<long, Admission> _inBed = [];

    // The class of each patient who is in triage, which the feed does not know yet.
    private readonly Dictionary<long, string> _inTriage = [];

    // The request by which a patient came from another unit.
    private readonly Dictionary<long, BedRequest> _cameBy = [];

    // Boarders whose stay here was ended by their admission elsewhere.
    private readonly HashSet<long> _movedOn = [];

    // By area, with Area.None for the unit's own limit, the open beds as the feed last gave them.
    private readonly Dictionary<int, int> _openBeds = [];

    // In a run that chooses beds: those that are closed; and by room, when the feed last has a patient leave it.
    private readonly HashSet<string> _closedBeds = [];
    private readonly Dictionary<int, Instant> _roomSettledAt = [];
    private readonly BedLayout? _layout;
    private readonly Unit _unit;
    private readonly Instant _from;
    private readonly Duration _lag;

    // Of the patient who is about to come, and of the one who is about to be admitted.
    private StatedNeeds? _drawnNeeds;
    private Bed? _chosenBed;

    public SimulatedFeed(Unit unit, Instant from, Duration lag)
    {
        _unit = unit;
        _layout = BedLayout.Of(unit);
        _from = from;
        _lag = lag;
    }

    /// <summary>So far, and not yet sorted.</summary>
    public IReadOnlyList<UnitEvent> Events => _events;

    /// <param name="experiment">Its first run is drawn, with no warm-up.</param>
    /// <param name="priority">What staff follow.</param>
    /// <param name="staffing">What their managers follow.</param>
    /// <param name="from">When the run starts.</param>
    /// <param name="lag">How long staff take to act on advice.</param>
    /// <returns>In the order in which they happened.</returns>
    public static List<UnitEvent> Draw(
        Experiment experiment, IPriorityPolicy priority, IStaffingPolicy staffing, Instant from, Duration lag = default)
    {
        var feed = new SimulatedFeed(experiment.Unit, from, lag);
        var observed = experiment with { HourOfWeek = HourlyProfile.HourOfWeek(from, experiment.Unit.Shifts.Zone), AdjustStart = Observe };
        observed.StartRun(0, priority, staffing).RunUntil(experiment.Hours);
        Replayer.Sort(feed._events);
        return feed._events;

        SimulationStart Observe(SimulationStart start, Random random)
        {
            var adjusted = experiment.AdjustStart?.Invoke(start, random) ?? start;
            return adjusted with { Observer = feed };
        }
    }

    /// <summary>A roster of numbered nurses for each listed shift, each with their usual area and its skills.</summary>
    public static IEnumerable<ShiftChange> Rosters(Unit unit, Instant from, Instant to)
    {
        if (unit.Nurses.IsEmpty)
            yield break;

        for (var start = unit.Shifts.NextStartAfter(from); start < to; start = unit.Shifts.NextStartAfter(start.Value))
            yield return RosterAt(unit, start.Value);
    }

    /// <summary>A patient in a bed here asks for one in another unit.</summary>
    public BedRequest Request(long patient, double hours, string to, string classId, StatedNeeds? needs)
    {
        var request = new BedRequest
        {
            Id = $"{StayOf(patient)}-request",
            At = After(_inBed[patient], At(hours)),
            Unit = _unit.Id,
            Visit = VisitOf(patient),
            To = to,
            Class = classId,
            Needs = needs?.Needs,
            Cohort = needs?.Cohort,
        };
        _events.Add(request);
        return request;
    }

    /// <summary>Says that a patient who is about to come does so by a request, which stands for their arrival and triage.</summary>
    public void Expect(long patient, BedRequest request) => _cameBy[patient] = request;

    /// <summary>Says that a boarder who is about to depart has a bed elsewhere.</summary>
    public void MovedOn(long patient) => _movedOn.Add(patient);

    public void NeedsDrawn(long patient, StatedNeeds needs) => _drawnNeeds = needs;

    public void BedChosen(long patient, Bed bed) => _chosenBed = bed;

    public void Arrived(long patient, in SimulatedArrival arrival)
    {
        if (_cameBy.ContainsKey(patient))
            return;

        var visit = VisitOf(patient);
        var classId = _unit.Classes[arrival.Class].Id;
        if (arrival.TriageHours > 0)
            _inTriage[patient] = classId;

        var known = arrival.TriageHours > 0 ? null : classId;
        var came = new Arrival { Id = $"{visit}-in", At = At(arrival.Hours), Unit = _unit.Id, Visit = visit, Class = known };
        _events.Add(came.With(_drawnNeeds));
    }

    public void Triaged(long patient, double hours)
    {
        var visit = VisitOf(patient);
        if (_inTriage.Remove(patient, out var classId))
            _events.Add(new Triage { Id = $"{visit}-triage", At = At(hours), Unit = _unit.Id, Visit = visit, Class = classId });
    }

    public void BedStatusChanged(double hours, Bed bed, BedStatus status)
    {
        if (status == BedStatus.Open)
            _closedBeds.Remove(bed.Name);
        else
            _closedBeds.Add(bed.Name);

        var at = OnceRoomIsSettled(bed.Name, At(hours));
        _events.Add(new CapacityChange { Id = NextCapacityId(), At = at, Unit = _unit.Id, Bed = bed.Name, Status = status });
    }

    public void BedsChanged(double hours, Occupancy occupancy)
    {
        // The engine takes the beds that are closed by name from the number that it is given.
        foreach (var (index, area) in _unit.Areas.Index())
            SendOpenBeds(hours, index, occupancy.BedsIn(index) + ClosedBedsIn(index), listed: area.Beds.Count);

        if (_unit.Beds.Count is not null || _unit.StaffedBeds is not null)
            SendOpenBeds(hours, Area.None, occupancy.UnitBeds + _closedBeds.Count, listed: _unit.Beds.Count);
    }

    public void Admitted(long patient, double hours, int area)
    {
        // A boarder moves sooner, so that their bed is free before the next patient is put in it.
        var at = _cameBy.TryGetValue(patient, out var request) ? After(request, At(hours) + (_lag / 2)) : At(hours) + _lag;
        var admission = new Admission
        {
            Id = $"{StayOf(patient)}-bed",
            At = _chosenBed is null ? at : OnceRoomIsSettled(_chosenBed.Name, at),
            Unit = _unit.Id,
            Visit = VisitOf(patient),
            Area = _unit.Areas[area].Id,
            Bed = _chosenBed?.Name ?? FirstFreeBedIn(area),
        };
        _chosenBed = null;
        _inBed[patient] = admission;
        _events.Add(admission);
    }

    public void Departed(long patient, double hours, bool leftUnseen)
    {
        var visit = VisitOf(patient);
        var id = $"{StayOf(patient)}-out";
        var at = At(hours);
        if (_cameBy.Remove(patient, out var request))
            at = After(request, at);
        if (_inBed.Remove(patient, out var admission))
            at = After(admission, at);

        // A boarder leaves only when the next unit admits them.
        if (RoomOf(admission?.Bed) is { } room)
        {
            var leftAt = _movedOn.Contains(patient) ? at + Duration.Max(_lag / 2, Step) : at;
            _roomSettledAt[room] = OnceRoomIsSettled(admission!.Bed!, leftAt);
        }

        if (leftUnseen)
            _events.Add(new LeftUnseen { Id = id, At = at, Unit = _unit.Id, Visit = visit });
        else if (!_movedOn.Remove(patient))
            _events.Add(new Discharge { Id = id, At = at, Unit = _unit.Id, Visit = visit });
    }

    /// <summary>A step takes at least a second, so that a replay never meets its end before its start.</summary>
    private static Instant After(UnitEvent earlier, Instant at) => Instant.Max(at, earlier.At + Step);

    private static ShiftChange RosterAt(Unit unit, Instant start)
    {
        var shift = unit.Shifts.LatestStart(start)!.Value.Index;
        var split = NurseApportionment.UsualSplit(unit, unit.NursesOn(shift)!.Value);
        var areaOfEachNurse = unit.Areas.SelectMany((area, index) => Enumerable.Repeat(area, split[index]));
        var firstNumber = (NurseNumbersPerShift * (shift + 1)) + 1;
        var roster = areaOfEachNurse.Select(
            (area, nurse) => new RosterEntry { Id = $"RN {firstNumber + nurse}", Area = area.Id, Skills = area.Skills });
        return new ShiftChange { Id = $"{unit.Id}-shift-{start.ToUnixTimeSeconds()}", At = start, Unit = unit.Id, Roster = [.. roster] };
    }

    private void SendOpenBeds(double hours, int area, int beds, int? listed)
    {
        if (beds == _openBeds.GetValueOrDefault(area, listed ?? Occupancy.NoLimit))
            return;

        _openBeds[area] = beds;
        var areaId = area == Area.None ? null : _unit.Areas[area].Id;
        _events.Add(new CapacityChange { Id = NextCapacityId(), At = At(hours), Unit = _unit.Id, Area = areaId, Beds = beds });
    }

    /// <summary>Ids order the changes of one instant, so they are of one length.</summary>
    private string NextCapacityId() => $"{_unit.Id}-beds-{_events.Count:D9}";

    private int ClosedBedsIn(int area) => _closedBeds.Count(bed => _unit.BedAreas[bed] == area);

    private int? RoomOf(string? bed) => _layout?.Find(bed) is { } number and not BedLayout.NoBed ? _layout.RoomOf(number) : null;

    /// <summary>Nothing happens in a room until the feed has those who left it out of their beds.</summary>
    private Instant OnceRoomIsSettled(string bed, Instant at) => Instant.Max(at, _roomSettledAt.GetValueOrDefault(RoomOf(bed)!.Value, at));

    private string? FirstFreeBedIn(int area)
    {
        var taken = _inBed.Values.Select(admission => admission.Bed);
        return _unit.Areas[area].Beds.Named.Select(bed => bed.Name).Except(taken).FirstOrDefault();
    }

    private string VisitOf(long patient) => _cameBy.TryGetValue(patient, out var request) ? request.Visit : StayOf(patient);

    private string StayOf(long patient) => $"{_unit.Id.ToUpperInvariant()}-{FirstVisitNumber + patient}";

    private Instant At(double hours) => _from + Duration.FromSeconds(Math.Round(hours * NodaConstants.SecondsPerHour));
}
