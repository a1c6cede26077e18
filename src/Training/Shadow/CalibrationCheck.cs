using Hospital.Policies.Sites;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>Holds the simulated practice against what happened. A model that cannot redo the past says nothing of another policy.</summary>
internal static class CalibrationCheck
{
    private const int FewestSeen = 30;
    private const double WaitShare = 0.2;
    private const double WaitMinutes = 5;
    private const double LeftShare = 0.3;
    private const double LeftPoints = 0.01;
    private const double LeastCorrelation = 0.6;

    public static (List<string> Problems, double? DailyCorrelation) Compare(Unit unit, OutcomeTable real, OutcomeTable simulated)
    {
        var problems = new List<string>();
        foreach (var (c, patients) in unit.Classes.Index().Where(each => real.Sum(each.Index).Seen >= FewestSeen)
            .OrderByDescending(each => real.Sum(each.Index).Seen))
        {
            var (waited, wouldWait) = (real.Of(OutcomeTotals.Wait, c).Mean, simulated.Of(OutcomeTotals.Wait, c).Mean);
            if (Math.Abs(wouldWait - waited) > Math.Max(WaitMinutes, WaitShare * waited))
                problems.Add($"{patients.Name} patients waited {waited:0} minutes on average, and wait {wouldWait:0} in the model.");

            var (left, wouldLeave) = (real.Of(OutcomeTotals.LeftShare, c).Mean, simulated.Of(OutcomeTotals.LeftShare, c).Mean);
            if (Math.Abs(wouldLeave - left) > Math.Max(LeftPoints, LeftShare * left))
                problems.Add($"{100 * left:0.0}% of {patients.Name} patients left unseen, and {100 * wouldLeave:0.0}% do in the model.");
        }

        var days = real.DailyWaitMinutes.Zip(simulated.DailyWaitMinutes).Where(day => double.IsFinite(day.First + day.Second)).ToList();
        var correlation = Correlation.Pearson(days.Select(day => day.First), days.Select(day => day.Second));
        if (real.Of(OutcomeTotals.Wait).Mean > WaitMinutes && !(correlation >= LeastCorrelation))
            problems.Insert(
                0, "The days with long real waits are not the model's crowded days, so something other than beds decides who waits.");
        return (problems, double.IsFinite(correlation) ? correlation : null);
    }
}
