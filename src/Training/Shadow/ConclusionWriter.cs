using Hospital.Training.Counterfactuals;
using Hospital.Training.Gate;

namespace Hospital.Training.Shadow;

/// <summary>Says in plain words what the evidence allows, and no more. It decides nothing.</summary>
internal static class ConclusionWriter
{
    private const int MaxProblemsListed = 3;

    public static ShadowConclusion Unchecked() => new(
        "unchecked",
        "This history has no admission times, so it shows no waits, and no benefit is claimed.",
        [
            "Each whole visit was taken as time in a bed.",
            "Export the time at which each patient got a bed or was first seen, and run this again.",
        ]);

    public static ShadowConclusion Untrusted(IReadOnlyList<string> problems)
    {
        var details = problems.Take(MaxProblemsListed).ToList();
        if (problems.Count > MaxProblemsListed)
            details.Add($"It is off in {problems.Count - MaxProblemsListed} more figures.");
        details.Add("The figures of what happened still hold: they come from the records alone.");

        return new ShadowConclusion("untrusted", "This history fails the tests for a replay, so no benefit is claimed.", details);
    }

    /// <summary>What the figures for staffing policies rest on.</summary>
    public static string StaffingBasis(bool hasRealNurses, CalibrationCheck check)
    {
        const string OnTheModel = "The figures for staffing rest on the model, and no gain is claimed from them";

        if (!hasRealNurses)
            return $"{OnTheModel}: the history does not hold the shifts' nurses.";
        if (!check.Passed)
            return $"{OnTheModel}: with each shift's real nurses, it does not reproduce what happened. {check.Problems[0]}";

        return "Staffing was judged with each shift's real nurses, with which the model reproduces what happened.";
    }

    /// <summary>For a model that reproduces the past.</summary>
    public static ShadowConclusion Trusted(ShadowJudgement judgement) => judgement.Winner switch
    {
        null => NoGain(judgement),
        { Verdict.Rule: GateRule.ClearSaving } winner => Gain(judgement, winner),
        { } winner => KeepsWaitLimits(judgement, winner),
    };

    private static ShadowConclusion NoGain(ShadowJudgement judgement)
    {
        List<string> details = ["The history passes the tests for a replay, so this is a finding and not a failure."];
        if (judgement.BrokenWaitLimit is { } breach)
            details.Add($"Under today's practice {breach}, and no policy that was tried keeps the wait limits safely.");
        details.AddRange(RefusedSavings(judgement));

        return new ShadowConclusion("no-gain", "No policy clearly beats today's practice here.", details);
    }

    private static ShadowConclusion Gain(ShadowJudgement judgement, JudgedPolicy winner)
    {
        var details = new List<string>();
        if (judgement.BrokenWaitLimit is { } breach)
            details.Add($"It also keeps the wait limits, whereas under today's practice {breach}.");
        details.AddRange(Consequences(judgement, winner));

        var saving = CostChangeInPercent(winner, Direction.Down);
        return new ShadowConclusion("gain", $"In simulation, {winner.Name} lowers the weighted cost of waiting by {saving}.", details);
    }

    private static ShadowConclusion KeepsWaitLimits(ShadowJudgement judgement, JudgedPolicy winner)
    {
        var isDearer = winner.Comparison.Change(OutcomeTotals.HourlyCost).Low() > 0;
        var hasCost = winner.Comparison.Baseline.Sum(patientClass: null).Cost > 0;
        var price = isDearer && hasCost
            ? $"This is no saving: it raises the weighted cost of waiting by {CostChangeInPercent(winner, Direction.Up)}."
            : "No saving in the weighted cost of waiting is claimed.";

        return new ShadowConclusion(
            "wait-limit",
            $"Today's practice breaks a wait limit. In simulation, {winner.Name} keeps every limit.",
            [$"Under today's practice {judgement.BrokenWaitLimit}.", price, .. Consequences(judgement, winner)]);
    }

    private static IEnumerable<string> Consequences(ShadowJudgement judgement, JudgedPolicy winner)
    {
        var longer = WaitChanges(judgement, winner, Direction.Up);
        yield return longer.Count == 0 ? "No class would wait longer." : $"Would wait longer: {string.Join("; ", longer)}.";

        var shorter = WaitChanges(judgement, winner, Direction.Down);
        yield return shorter.Count == 0 ? "No class would wait much less." : $"Would wait less: {string.Join("; ", shorter)}.";

        var leftBefore = winner.Comparison.Baseline.Of(OutcomeTotals.LeftShare).Mean;
        var leftAfter = winner.Comparison.Outcomes.Of(OutcomeTotals.LeftShare).Mean;
        yield return $"Leaving unseen would go from {100 * leftBefore:0.0}% to {100 * leftAfter:0.0}% of patients.";
        yield return "The weights are the site file's costs. Whether that trade is right is a clinical judgement.";

        foreach (var refusal in RefusedSavings(judgement))
            yield return refusal;
    }

    /// <summary>Why each policy that is cheaper than the winner, or than today's practice if none won, is not advised.</summary>
    private static IEnumerable<string> RefusedSavings(ShadowJudgement judgement)
    {
        var cheaper = judgement.Policies.TakeWhile(policy => policy != judgement.Winner).Where(policy => policy.SavesClearly);
        return cheaper.Select(policy => $"{policy.Name} would cost less, but {policy.Verdict.Reason}.");
    }

    private static string CostChangeInPercent(JudgedPolicy policy, Direction direction)
    {
        var change = policy.Comparison.Change(OutcomeTotals.HourlyCost);
        var size = change with { Mean = (int)direction * change.Mean };
        var toPercent = 100 / policy.Comparison.Baseline.Of(OutcomeTotals.HourlyCost).Mean;
        return $"{toPercent * size.Mean:0.#}% (between {toPercent * size.Low():0.#}% and {toPercent * size.High():0.#}%)";
    }

    private static List<string> WaitChanges(ShadowJudgement judgement, JudgedPolicy policy, Direction direction)
    {
        var changes = new List<string>();
        foreach (var (patientClass, patients) in judgement.Unit.Classes.Index())
        {
            var change = policy.Comparison.Change(OutcomeTotals.Wait, patientClass);
            var size = change with { Mean = (int)direction * change.Mean };
            if (size.Mean >= PolicyEffect.NotableWaitChangeMinutes)
                changes.Add($"{patients.Name}, by {size.Text()} minutes");
        }

        return changes;
    }

    /// <summary>The sign of a change.</summary>
    private enum Direction
    {
        Down = -1,
        Up = +1,
    }
}
