using Hospital.Training.Counterfactuals;

namespace Hospital.Training.Shadow;

/// <summary>The tests on which trust in a replay rests.</summary>
/// <param name="Trusted">The history passed them.</param>
/// <param name="Practice">The rule that best explains the earlier admissions.</param>
/// <param name="Problems">Where it did not.</param>
/// <param name="HasQueue">It passed the first. Otherwise what looks like staff's choices is only chance.</param>
/// <param name="QueueCorrelation">Between a patient's time in line and the number whom they found there.</param>
/// <param name="DailyCorrelation">Between the replayed and the real mean wait of each day.</param>
/// <param name="Classes">As replayed under that rule.</param>
internal sealed record Calibration(
    bool Trusted,
    string Practice,
    IReadOnlyList<string> Problems,
    bool HasQueue,
    double QueueCorrelation,
    double? DailyCorrelation,
    OrderedDictionary<string, ClassEffect> Classes)
{
    public static Calibration Of(HistoryTrial trial) => new(
        trial.Check.Passed,
        trial.Practice.Policy.Name,
        trial.Check.Problems,
        trial.Queue.Test.Passed,
        trial.Queue.Test.Correlation,
        trial.Check.DailyCorrelation,
        PolicyEffect.Of(trial.Model, new Comparison(trial.UnderPractice, trial.UnderPractice), trial.Queue.HistoryNamesAreas).Classes);
}
