using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Abandonment;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shifts;

/// <summary>Tries the areas in cμ order and, where it differs, in cμ/θ order (the paper's CMUT and CMUθT).</summary>
internal sealed class TrackingTrainer() : QueueModelTrainer("tracking")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext context)
    {
        var byUrgency = HighestFirst(areas, area => area.Urgency);
        var byUrgencyOverLeaving = HighestFirst(areas, UrgencyOverLeavingRate);

        List<PolicyWithSafety> variants = [safety => new TrackingPolicy(areas, byUrgency, safety)];
        if (!byUrgencyOverLeaving.SequenceEqual(byUrgency))
            variants.Add(safety => new TrackingPolicy(areas, byUrgencyOverLeaving, safety));

        return SafetyTuning.Tune(unit, choice, context, variants);
    }

    // An area's urgency already holds its discharge rate.
    private static double UrgencyOverLeavingRate(AreaQueueModel area) =>
        CMuThetaTrainer.Index(area.Urgency, dischargeRate: 1, area.LeavingRate);

    private static ImmutableArray<int> HighestFirst(ImmutableArray<AreaQueueModel> areas, Func<AreaQueueModel, double> score) =>
        [.. Enumerable.Range(0, areas.Length).OrderByDescending(area => score(areas[area]))];
}
