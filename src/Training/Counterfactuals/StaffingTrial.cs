using Hospital.Policies.Staffing;
using Hospital.Training.Practice;

namespace Hospital.Training.Counterfactuals;

/// <summary>Judges splits of nurses on a history's patients.</summary>
/// <param name="replay">The model's beds and ratios, with the real nurses where they are known.</param>
/// <param name="underUsualSplit">That replay under staff's own order and the usual split.</param>
/// <param name="check">Whether it reproduces what happened.</param>
internal sealed class StaffingTrial(ModelReplay replay, OutcomeTable underUsualSplit, CalibrationCheck check)
{
    /// <summary>How far a predicted change may be out, as a share of it.</summary>
    private const double ErrorShare = 0.15;

    public CalibrationCheck Check => check;

    /// <summary>Otherwise its figures rest on the model, and prove nothing.</summary>
    public bool RestsOnHistory => replay.HasRealNurses && check.Passed;

    public Comparison CompareWithUsualSplit(CandidatePolicy order, IStaffingPolicy staffing) =>
        new(replay.Play(order, staffing), underUsualSplit) { ErrorShare = ErrorShare };

    public Comparison Compare(CandidatePolicy order, IStaffingPolicy challenger, IStaffingPolicy incumbent) =>
        new(replay.Play(order, challenger), replay.Play(order, incumbent)) { ErrorShare = ErrorShare };
}
