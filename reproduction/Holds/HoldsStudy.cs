using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Reproduction.Holds;

/// <summary>Holds <c>bed-value</c> against exact optima, and against thresholds that a search has tuned.</summary>
internal static class HoldsStudy
{
    private const int PatientsToTuneOn = 600_000;
    private const int PatientsToJudgeOn = 8_000_000;
    private const int Runs = 16;

    public static void Write(Page page)
    {
        page.Table("holds-small", ["Unit", "At once", "Optimum", "`bed-value`", "Over the optimum"], HoldCases.Small.Select(SmallRow));

        var ed = HoldCases.BusyEd();
        var wards = HoldCases.FiveWards().Units[0];

        // A search of one number at a time would not find a hold, which pays only if guests are kept from the bed too.
        var oneBedKept = ThresholdRule.AtOnce(ed) with { BedsKept = [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 2, 0] };
        var byNight = ThresholdRule.AtOnce(wards) with { NightFrom = 19, NightHours = 10, Crowded = 8 };
        page.Table(
            "holds-large",
            ["Unit", "At once", "Tuned thresholds", "`bed-value`", "Saved on the thresholds, %"],
            [
                LargeRow("An ED of 31 beds with a daily tide", ed, oneBedKept, byClassAndArea: true),
                LargeRow("Five wards of 315 beds", wards, byNight, byClassAndArea: false),
            ]);
    }

    private static string[] SmallRow(SmallCase small)
    {
        var cost = Estimate.Of(Costs(small.Unit, small.Unit.Priority("bed-value")));
        return [small.Name, $"{small.AtOnce:0.00}", $"{small.Optimum:0.00}", cost.Text(), $"{(cost.Mean / small.Optimum) - 1:0.0%}"];
    }

    private static string[] LargeRow(string name, Unit unit, ThresholdRule start, bool byClassAndArea)
    {
        var thresholds = ThresholdRule.Tune(Experiment.OfSize(unit, PatientsToTuneOn, new RunContext(Seed: 2)), start, byClassAndArea);
        var atOnce = Costs(unit, new AcuityPolicy());
        var tuned = Costs(unit, thresholds);
        var valued = Costs(unit, unit.Priority("bed-value"));
        var saving = Estimate.Difference(tuned, valued, cost => cost);
        return [name, .. new[] { atOnce, tuned, valued }.Select(costs => $"{costs.Average():0.00}"), saving.Text(100 / tuned.Average())];
    }

    /// <summary>By run, on patients that no search has met.</summary>
    private static List<double> Costs(Unit unit, IPriorityPolicy policy)
    {
        var experiment = Experiment.OfSize(unit, PatientsToJudgeOn, new RunContext(Seed: 3), Runs);
        return [.. experiment.Run(policy, new FixedStaffingPolicy()).Select(run => run.Cost)];
    }
}
