using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;

namespace Hospital.Training.Counterfactuals;

/// <summary>
/// Replays the real patients on a model's beds and nurse ratios, with the nurses that each shift really had where history tells.
/// It is the only replay in which a split of nurses matters, and the only one that needs no times of admission.
/// </summary>
internal sealed class ModelReplay
{
    /// <summary>Of the judged shifts, for the history to count as holding their nurses.</summary>
    private const double MinShareOfShifts = 0.9;

    /// <summary>A simulated day always has 24 hours, so after the clocks change its shifts start an hour from the real ones.</summary>
    private const double MaxStartGapHours = 1.01;

    private readonly Unit _model;
    private readonly ReplayedPatients _patients;
    private readonly IReadOnlyList<PastShift> _shifts;
    private readonly double[] _shiftStartHours;

    public ModelReplay(VisitLog log, Unit model, EvaluationPeriod period, ReplayedPatients patients)
    {
        _model = model;
        _patients = patients;
        _shifts = log.Shifts;
        _shiftStartHours = [.. log.Shifts.Select(shift => shift.StartHour)];

        var judgedShifts = model.Shifts.Starts.Length * (period.To - period.From) / NodaTime.NodaConstants.HoursPerDay;
        HasRealNurses = model.PlansShifts() && _shiftStartHours.Count(period.Contains) >= MinShareOfShifts * judgedShifts;
    }

    public bool HasRealNurses { get; }

    public OutcomeTable Play(CandidatePolicy priority, IStaffingPolicy staffing)
    {
        var unit = ReplayedPatients.ForRealStays(_model, priority);
        return _patients.Play(
            unit, start => _patients.Simulate(unit, priority.Priority, staffing, start with { NursesAt = RealNursesAt }));
    }

    private int? RealNursesAt(double replayHours)
    {
        var hour = _patients.StartHour + replayHours;
        var found = Array.BinarySearch(_shiftStartHours, hour - MaxStartGapHours);
        var next = found < 0 ? ~found : found;
        return next < _shifts.Count && _shiftStartHours[next] <= hour + MaxStartGapHours ? _shifts[next].Nurses : null;
    }
}
