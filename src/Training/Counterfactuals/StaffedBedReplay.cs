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
    private readonly bool _freeBedsMatter;

    /// <param name="queue">The history.</param>
    /// <param name="patients">Its patients.</param>
    /// <param name="freeBedsMatter">They may be held or given to guests, so none is assumed that history gives no sign of.</param>
    public StaffedBedReplay(QueueAnalysis queue, ReplayedPatients patients, bool freeBedsMatter)
    {
        _freeBedsMatter = freeBedsMatter;
        _queue = queue;
        _patients = patients;
        _mainArea = queue.MainArea.Index;
        _staffed = [.. queue.Areas.SelectMany(StaffedBedsOf).OrderBy(change => change.Hours)];
    }

    /// <param name="policy">Its unit has an area for each of the history's pools, and says whom that takes and what it may hold.</param>
    /// <param name="change">To the beds or the stays.</param>
    public OutcomeTable Play(CandidatePolicy policy, CapacityScenario change)
    {
        var unit = ReplayedPatients.ForRealStays(_queue.Log.Unit, policy) with
        {
            Areas = [.. _queue.Log.Unit.Areas.Zip(policy.Unit.Areas, WithRulesOf)],
            TurnoverMinutes = MinutesPerHour * _queue.TurnoverHours * change.TurnoverShare,
        };
        var staffed = _staffed.Select(
            real => real.Area == _mainArea ? real with { Beds = Math.Max(0, real.Beds + change.AddedBeds) } : real);
        return _patients.Play(
            unit,
            start => _patients.Simulate(unit, policy.Priority, new FixedStaffingPolicy(), start with { StaffedBeds = staffed }),
            change.MaxBoardingHours);
    }

    private static Area WithRulesOf(Area pool, Area area) =>
        pool with { Classes = area.Classes, Overflow = area.Overflow, HoldUpTo = area.HoldUpTo };

    private static int MostInBed(AreaHistory area) =>
        area.Admitted.Select(visit => area.InBed.CountAt(visit.AdmissionHour)).DefaultIfEmpty().Max();

    /// <summary>While somebody is in line, the beds in use. Otherwise the usual number for the hour, or more if more are in use.</summary>
    private IEnumerable<StaffedBedChange> StaffedBedsOf(AreaHistory area)
    {
        var log = _queue.Log;
        var inUse = area.BedsInUse(_queue.TurnoverHours);
        var usual = UsualStaffedBeds.Of(log, area, _queue.TurnoverHours);
        var spareBeds = _freeBedsMatter ? 0 : 1;
        var bedsIfNeverFull = _freeBedsMatter ? MostInBed(area) : Unit.MaxBeds;
        var wholeHours = Enumerable.Range(0, (int)log.KnownUntilHour + 1).Select(hour => (double)hour);
        var moments = inUse.ChangeHours.Concat(area.InLine.ChangeHours).Concat(wholeHours).Where(hour => hour >= _patients.StartHour);

        var last = new StaffedBedChange(Hours: 0, area.Index, Beds: int.MaxValue);
        foreach (var hour in moments.Order().Distinct())
        {
            var beds = area.InLine.CountAt(hour) > 0
                ? InUseAround(hour, area, inUse)
                : Math.Max(area.InBed.CountAt(hour) + spareBeds, (int)(usual?[(int)log.HourOfWeek(hour)] ?? bedsIfNeverFull));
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
}
