using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Gate;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;

namespace Hospital.Training.Rounds;

/// <summary>What a unit's history makes of a race's winner.</summary>
/// <param name="Passed">It does not stand in the way.</param>
/// <param name="Evidence">The model, where the history cannot judge.</param>
/// <param name="Why">In a sentence or two.</param>
internal sealed record HistoryVerdict(bool Passed, Evidence Evidence, string Why)
{
    /// <summary>The history is too short to try, or shows too little of its beds.</summary>
    public bool HistoryIsSilent { get; init; }
}

/// <summary>
/// The model proposes and history judges: holds a race's winner against the incumbent in shadow evaluation, by the same gate.
/// </summary>
internal sealed class HistoryGate(VisitLog history, PromotionGate gate, RunContext context)
{
    private readonly Lazy<HistoryTrial> _trial =
        new(() => new HistoryTrial(new QueueAnalysis(history), EvaluationPeriod.Of(history), gate.Unit, context));

    private HistoryTrial Trial => _trial.Value;

    /// <param name="kind">The decision.</param>
    /// <param name="winner">Of its race.</param>
    /// <param name="inForce">The incumbent of each kind.</param>
    public HistoryVerdict Judge(PolicyKind kind, PolicyFile winner, IReadOnlyDictionary<PolicyKind, PolicyFile> inForce)
    {
        if (gate.Unit.Preemptive)
            return Unproven("no history is that of a preemptive unit.");
        if (EvaluationPeriod.WhyTooShort(history) is { } shortage)
            return Unproven(shortage) with { HistoryIsSilent = true };
        if (!Trial.Check.Passed)
            return Untrusted(Trial.Check.Problems[0]);

        var order = OrderOf(inForce[PolicyKind.Priority]);
        if (kind == PolicyKind.Priority)
            return JudgeOrder(OrderOf(winner), order);
        if (!Trial.HasRealNurses)
            return Unproven("the history does not hold the shifts' nurses.");

        var splits = Trial.ForStaffing();
        if (!splits.Check.Passed)
            return Untrusted(splits.Check.Problems[0]);

        var comparison = splits.Compare(order, (IStaffingPolicy)winner.Rule, (IStaffingPolicy)inForce[kind].Rule);
        return Conclude(PassThroughGate(comparison), against: inForce[kind].Name);
    }

    private static HistoryVerdict Unproven(string cause) =>
        new(Passed: true, Evidence.Model, $"That is unproven, and rests on the model alone: {cause}");

    private static HistoryVerdict Untrusted(string problem) =>
        new(Passed: false, Evidence.History, $"That is only the model's word, and the history cannot bear it out. {problem}");

    private static HistoryVerdict CannotJudge(Obstacle obstacle) => obstacle.ContradictsModel
        ? Untrusted(obstacle.Why)
        : Unproven($"the history cannot judge holds or overflow. {obstacle.Why}") with { HistoryIsSilent = true };

    private CandidatePolicy OrderOf(PolicyFile policy) => new(policy.Name, gate.Unit, (IPriorityPolicy)policy.Rule);

    /// <summary>Staff may do better than the policy in force, so the winner must also gain where <c>shadow</c> would say so.</summary>
    private HistoryVerdict JudgeOrder(CandidatePolicy winner, CandidatePolicy incumbent)
    {
        if (Trial.ObstacleTo(winner, incumbent) is { } obstacle)
            return CannotJudge(obstacle);

        var replay = Trial.For(winner, incumbent);
        var withPractice = replay.CompareWithPractice(winner);
        var againstIncumbent = PassThroughGate(replay.Compare(withPractice.Outcomes, incumbent));
        if (!againstIncumbent.Passed)
            return Conclude(againstIncumbent, incumbent.Name);

        // One that replaces a policy which breaks a wait limit need only be safe.
        var againstStaff = PassThroughGate(withPractice);
        var willDo = againstStaff.Passed || (againstIncumbent.Rule == GateRule.RestoresWaitLimits && !againstStaff.IsUnsafe);
        return willDo ? Conclude(againstIncumbent, incumbent.Name) : Conclude(againstStaff, "what staff really do");
    }

    private GateVerdict PassThroughGate(Comparison comparison) => gate.Judge(comparison.ToEvidence(), comparison.Baseline.ToEvidence());

    private HistoryVerdict Conclude(GateVerdict verdict, string against)
    {
        var weeks = (Trial.Period.To - Trial.Period.From) / HourlyProfile.HoursPerWeek;
        var opening = verdict.Passed ? "Proven" : "It fails, though,";
        var why = $"{opening} on the last {weeks} weeks of history: against {against}, {verdict.Reason}.";
        return new HistoryVerdict(verdict.Passed, Evidence.History, why);
    }
}
