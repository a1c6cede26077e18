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

    /// <summary>The same, where the history may have been unable to judge some of the policies, or all.</summary>
    public static ShadowConclusion Trusted(ShadowJudgement judgement, OrderedDictionary<string, string> unjudged)
    {
        var refusals = unjudged.Select(policy => $"This history cannot judge {policy.Key}, so nothing is claimed of it. {policy.Value}");
        var conclusion = judgement.Policies.Count == 0 && unjudged.Count > 0
            ? new ShadowConclusion("unjudged", "This history cannot judge holds or overflow, so no benefit is claimed.", Details: [])
            : Trusted(judgement);
        return conclusion with { Details = [.. conclusion.Details, .. refusals] };
    }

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

        var saving = WordsFor(judgement, winner).Saving();
        return new ShadowConclusion("gain", $"In simulation, {winner.Name} lowers the weighted cost of waiting by {saving}.", details);
    }

    private static ShadowConclusion KeepsWaitLimits(ShadowJudgement judgement, JudgedPolicy winner)
    {
        var isDearer = winner.Comparison.Change(OutcomeTotals.HourlyCost).Low() > 0;
        var hasCost = winner.Comparison.Baseline.Sum(patientClass: null).Cost > 0;
        var price = isDearer && hasCost
            ? $"This is no saving: it raises the weighted cost of waiting by {WordsFor(judgement, winner).Rise()}."
            : "No saving in the weighted cost of waiting is claimed.";

        return new ShadowConclusion(
            "wait-limit",
            $"Today's practice breaks a wait limit. In simulation, {winner.Name} keeps every limit.",
            [$"Under today's practice {judgement.BrokenWaitLimit}.", price, .. Consequences(judgement, winner)]);
    }

    private static ComparisonWords WordsFor(ShadowJudgement judgement, JudgedPolicy policy) => new(judgement.Unit, policy.Comparison);

    private static IEnumerable<string> Consequences(ShadowJudgement judgement, JudgedPolicy winner) =>
        WordsFor(judgement, winner).Consequences().Concat(RefusedSavings(judgement));

    /// <summary>Why each policy that is cheaper than the winner, or than today's practice if none won, is not advised.</summary>
    private static IEnumerable<string> RefusedSavings(ShadowJudgement judgement)
    {
        var cheaper = judgement.Policies.TakeWhile(policy => policy != judgement.Winner).Where(policy => policy.SavesClearly);
        return cheaper.Select(policy => $"{policy.Name} would cost less, but {policy.Verdict.Reason}.");
    }
}
