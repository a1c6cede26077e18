using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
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
    private readonly List<UnitEvent> _events = [];
    private readonly Dictionary<long, (Instant At, string? Bed)> _inBed = [];
    private readonly Unit _unit;
    private readonly Instant _from;
    private readonly Duration _lag;

    private SimulatedFeed(Unit unit, Instant from, Duration lag) => (_unit, _from, _lag) = (unit, from, lag);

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
        var observed = experiment with
        {
            HourOfWeek = HourlyProfile.HourOfWeek(from, experiment.Unit.Shifts.Zone),
            Start = (opening, random) => (experiment.Start?.Invoke(opening, random) ?? opening) with { Observer = feed },
        };
        observed.Open(0, priority, staffing).RunUntil(experiment.Hours);
        Replayer.Sort(feed._events);
        return feed._events;
    }

    /// <summary>A roster of numbered nurses for each listed shift, each with their usual area and its skills.</summary>
    public static IEnumerable<ShiftChange> Rosters(Unit unit, Instant from, Instant to)
    {
        for (var start = unit.Shifts.NextAfter(from); start < to && !unit.Nurses.IsEmpty; start = unit.Shifts.NextAfter(start.Value))
        {
            var shift = unit.Shifts.Latest(start.Value)!.Value.Index;
            var areas = NurseApportionment.UsualSplit(unit, unit.NursesOn(shift)!.Value)
                .SelectMany((count, area) => Enumerable.Repeat(unit.Areas[area], count));
            yield return new ShiftChange
            {
                Id = $"{unit.Id}-shift-{start.Value.ToUnixTimeSeconds()}",
                At = start.Value,
                Unit = unit.Id,
                Roster =
                [
                    .. areas.Select((area, nurse) => new RosterEntry
                    {
                        Id = $"RN {(100 * (shift + 1)) + nurse + 1}",
                        Area = area.Id,
                        Skills = area.Skills,
                    }),
                ],
            };
        }
    }

    public void Came(long patient, in SimulatedArrival who) => _events.Add(
        new Arrival
        {
            Id = $"{Visit(patient)}-in",
            At = At(who.Hours),
            Unit = _unit.Id,
            Visit = Visit(patient),
            Class = _unit.Classes[who.Class].Id,
        });

    public void Admitted(long patient, double hours, int area)
    {
        var names = _unit.Areas[area].Beds.Names;
        var (at, bed) = _inBed[patient] = (At(hours) + _lag, names.Except(_inBed.Values.Select(taken => taken.Bed)).FirstOrDefault());
        _events.Add(new Admission
        {
            Id = $"{Visit(patient)}-bed",
            At = at,
            Unit = _unit.Id,
            Visit = Visit(patient),
            Area = _unit.Areas[area].Id,
            Bed = bed,
        });
    }

    public void Departed(long patient, double hours, bool leftUnseen)
    {
        // A stay lasts at least a second, so that a replay never meets its end before its start.
        var at = _inBed.Remove(patient, out var taken) ? Instant.Max(At(hours), taken.At + Duration.FromSeconds(1)) : At(hours);
        _events.Add(leftUnseen
            ? new LeftUnseen { Id = $"{Visit(patient)}-out", At = at, Unit = _unit.Id, Visit = Visit(patient) }
            : new Discharge { Id = $"{Visit(patient)}-out", At = at, Unit = _unit.Id, Visit = Visit(patient) });
    }

    private string Visit(long patient) => $"{_unit.Id.ToUpperInvariant()}-{1001 + patient}";

    private Instant At(double hours) => _from + Duration.FromSeconds(Math.Round(hours * NodaConstants.SecondsPerHour));
}
