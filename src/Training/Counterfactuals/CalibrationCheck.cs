using Hospital.Policies.Sites;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Fitting;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Counterfactuals;

/// <summary>Holds a replay of staff's rule against what happened. One that cannot redo the past says nothing of another policy.</summary>
/// <param name="Problems">Where the two differ, the weightiest first.</param>
/// <param name="DailyCorrelation">Between the simulated and the real mean wait of each day; null where either never varies.</param>
internal sealed record CalibrationCheck(IReadOnlyList<string> Problems, double? DailyCorrelation)
{
    // A share may be off by the larger of its two tolerances.
    private const double RelativeLeftTolerance = 0.3;
    private const double LeftShareTolerance = 0.01;

    private const int MinSeenInAll = 100;
    private const double MinDailyCorrelation = 0.6;

    public static CalibrationCheck WithoutAdmissionTimes { get; } =
        new(["There are no admission times to check against."], DailyCorrelation: null);

    public bool Passed => Problems.Count == 0;

    public static CalibrationCheck Of(QueueTest queue, Unit unit, OutcomeTable real, OutcomeTable simulated)
    {
        var correlation = CorrelateDailyWaits(real, simulated);
        if (queue.Problem is { } noQueue)
            return new CalibrationCheck([noQueue], correlation);

        if (real.Sum(patientClass: null).Seen < MinSeenInAll)
            return new CalibrationCheck(["Hardly anybody got a bed in the judged weeks, so nothing can be checked."], correlation);

        var problems = new List<string>();
        var hasRealWaits = real.Of(OutcomeTotals.Wait).Mean > WaitTolerance.Minutes;
        if (hasRealWaits && correlation is null or < MinDailyCorrelation)
            problems.Add("The days with long real waits are not the days with long waits in the replay.");

        var largestFirst = Enumerable.Range(0, unit.Classes.Length).OrderByDescending(patientClass => real.Sum(patientClass).Seen);
        foreach (var patientClass in largestFirst.Where(patientClass => real.Sum(patientClass).Seen >= WaitTolerance.MinSeen))
            problems.AddRange(ProblemsOfClass(unit.Classes[patientClass].Name, patientClass, real, simulated));

        return new CalibrationCheck(problems, correlation);
    }

    private static IEnumerable<string> ProblemsOfClass(string name, int patientClass, OutcomeTable real, OutcomeTable simulated)
    {
        var realWait = real.Of(OutcomeTotals.Wait, patientClass).Mean;
        var simulatedWait = simulated.Of(OutcomeTotals.Wait, patientClass).Mean;
        if (!WaitTolerance.Allows(realWait, simulatedWait))
            yield return $"{name} patients waited {realWait:0} minutes on average, and wait {simulatedWait:0} in the replay.";

        var realLeft = real.Of(OutcomeTotals.LeftShare, patientClass).Mean;
        var simulatedLeft = simulated.Of(OutcomeTotals.LeftShare, patientClass).Mean;
        if (Math.Abs(simulatedLeft - realLeft) > Math.Max(LeftShareTolerance, RelativeLeftTolerance * realLeft))
            yield return $"{100 * realLeft:0.0}% of {name} patients left unseen, and {100 * simulatedLeft:0.0}% do in the replay.";
    }

    private static double? CorrelateDailyWaits(OutcomeTable real, OutcomeTable simulated)
    {
        var allDays = real.DailyWaitMinutes.Zip(simulated.DailyWaitMinutes);
        var days = allDays.Where(day => double.IsFinite(day.First) && double.IsFinite(day.Second)).ToList();
        var correlation = Correlation.Pearson(days.Select(day => day.First), days.Select(day => day.Second));
        return double.IsFinite(correlation) ? correlation : null;
    }
}
