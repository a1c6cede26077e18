using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Counterfactuals;

/// <summary>A change to a unit's capacity. Nothing changes by default.</summary>
/// <param name="AddedBeds">At every hour, in the area that admits the most; negative for fewer.</param>
/// <param name="MaxBoardingHours">The longest that anybody keeps a bed after asking for another.</param>
/// <param name="TurnoverShare">Of the time that turning a bed over really took.</param>
internal sealed record CapacityScenario(int AddedBeds = 0, double MaxBoardingHours = double.PositiveInfinity, double TurnoverShare = 1);

/// <summary>Replays the real stays on the beds that were really staffed. It is right only where beds are what patients wait for.</summary>
internal sealed class StaffedBedReplay
{
    /// <summary>A bed closes just before its cause and opens just after, so that no patient slips into one that was not there.</summary>
    private const double RoundingHours = 1e-6;

    private readonly QueueAnalysis _queue;
    private readonly ReplayedPatients _patients;
    private readonly List<StaffedBedChange> _staffed;
    private readonly int _mainArea;

    public StaffedBedReplay(QueueAnalysis queue, ReplayedPatients patients)
    {
        _queue = queue;
        _patients = patients;
        _mainArea = queue.MainArea.Index;
        _staffed = [.. queue.Areas.SelectMany(StaffedBedsOf).OrderBy(change => change.Hours)];
    }

    public OutcomeTable Play(CandidatePolicy policy, CapacityScenario change)
    {
        var unit = ReplayedPatients.ForRealStays(_queue.Log.Unit, policy) with
        {
            TurnoverMinutes = MinutesPerHour * _queue.TurnoverHours * change.TurnoverShare,
        };
        var priority = unit.Areas.Length > 1 ? new NarrowestAreaFirst(policy.Priority) : policy.Priority;
        var staffed = _staffed.Select(
            real => real.Area == _mainArea ? real with { Beds = Math.Max(0, real.Beds + change.AddedBeds) } : real);
        return _patients.Play(
            start => _patients.Simulate(unit, priority, new FixedStaffingPolicy(), start with { StaffedBeds = staffed }),
            change.MaxBoardingHours);
    }

    /// <summary>While somebody is in line, the beds in use. Otherwise the usual number for the hour, and more than are in use.</summary>
    private IEnumerable<StaffedBedChange> StaffedBedsOf(AreaHistory area)
    {
        var log = _queue.Log;
        var inUse = area.BedsInUse(_queue.TurnoverHours);
        var usual = UsualStaffedBeds.Of(log, area, _queue.TurnoverHours);
        var wholeHours = Enumerable.Range(0, (int)log.KnownUntilHour + 1).Select(hour => (double)hour);
        var moments = inUse.ChangeHours.Concat(area.InLine.ChangeHours).Concat(wholeHours).Where(hour => hour >= _patients.StartHour);

        var last = new StaffedBedChange(Hours: 0, area.Index, Beds: int.MaxValue);
        foreach (var hour in moments.Order().Distinct())
        {
            var beds = area.InLine.CountAt(hour) > 0
                ? InUseAround(hour, area, inUse)
                : Math.Max(area.InBed.CountAt(hour) + 1, (int)(usual?[(int)log.HourOfWeek(hour)] ?? Unit.MaxBeds));
            if (beds == last.Beds)
                continue;

            var hours = hour - _patients.StartHour + (beds < last.Beds ? -RoundingHours : RoundingHours);
            last = last with { Hours = Math.Max(last.Hours, hours), Beds = beds };
            yield return last;
        }
    }

    /// <summary>
    /// Real turnovers vary about their mean, so the beds that seem in use flicker about the staffed number. A replay would catch every
    /// peak of that. The median over a few turnovers on either side steadies it, and keeps the step of a shift change.
    /// </summary>
    private int InUseAround(double hour, AreaHistory area, Spells inUse)
    {
        const int ProbesEachSide = 6;

        var probes = Enumerable.Range(-ProbesEachSide, (2 * ProbesEachSide) + 1).Select(step => hour + (step * _queue.TurnoverHours / 2));
        var counts = probes.Where(probe => area.InLine.CountAt(probe) > 0).Select(inUse.CountAt).Order().ToList();
        return counts[counts.Count / 2];
    }

    /// <summary>Of the areas with room it fills the one that takes the fewest classes, as staff fill a fast track first.</summary>
    private sealed class NarrowestAreaFirst(IPriorityPolicy order) : IPlacementPolicy
    {
        public int ReviewMinutes => order.ReviewMinutes;

        public void Score(in PriorityInput input, Span<double> scores) => order.Score(input, scores);

        public string Explain(in PriorityInput input, int patientClass) => order.Explain(input, patientClass);

        public Placement Place(in PriorityInput input, in PlacementOptions options)
        {
            var narrowest = options.Areas.First;
            foreach (var area in options.Areas)
            {
                if (input.Unit.Areas[area].Classes.Length < input.Unit.Areas[narrowest].Classes.Length)
                    narrowest = area;
            }

            return new Placement(narrowest);
        }
    }
}
