using Hospital.Policies.Holds;
using Hospital.Policies.Sites;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Gate;
using Hospital.Training.Holds;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shadow;

/// <summary>Answers what an <see cref="Allowance"/> of holds and overflow would have been worth, or says why history cannot.</summary>
/// <param name="trial">The history.</param>
/// <param name="fitted">The unit, as it was fitted to the earlier history. It allows neither.</param>
/// <param name="gate">Judges the answer as it does any policy.</param>
/// <param name="context">The seed and the threads.</param>
internal sealed class AllowanceQuestion(HistoryTrial trial, Unit fitted, PromotionGate gate, RunContext context)
{
    /// <summary>Where areas take each other's patients, the second round is the first that counts on it.</summary>
    private const int RoundsWithGuests = 2;

    public AllowanceEffect Answer()
    {
        var allowed = Allowance.For(fitted);
        if (!allowed.AllowsHoldsOrOverflow)
        {
            return new AllowanceEffect(
                "There is nothing here to hold a bed for, and nowhere to overflow.",
                ["No class that may be kept waiting shares an area with a more urgent one, and no area could take another's patients."]);
        }

        if ((trial.Placements.Obstacle?.Why ?? UnstatedOverflow()) is { } why)
            return CannotSay(why);

        try
        {
            return Weigh(new CandidatePolicy(ShadowPolicies.BedValue, allowed, Train(allowed)));
        }
        catch (PolicyNotApplicableException error)
        {
            return CannotSay($"{ShadowPolicies.BedValue} does not fit this unit: {error.Message}");
        }
    }

    private static AllowanceEffect CannotSay(string why) =>
        new("This history cannot say what allowing holds or overflow would be worth.", [why]);

    private static string WhatIsAllowed(Unit unit)
    {
        if (!unit.AllowsOverflow)
            return "holds";

        return unit.Areas.Any(area => area.HoldUpTo > 0) ? "holds and overflow" : "overflow";
    }

    /// <summary>Staff would have that for nothing, and the policy not at all, so the two could not be compared.</summary>
    private string? UnstatedOverflow()
    {
        foreach (var (pool, area) in trial.Queue.Log.Unit.Areas.Zip(fitted.Areas))
        {
            var guests = pool.Classes.Except(area.Classes).Where(guest => trial.Real.Sum(guest).Seen > 0).ToList();
            if (guests.Count > 0)
                return $"Staff already put {fitted.Classes[guests[0]].Name} patients in {area.Id}; list that class under its \"overflow\".";
        }

        return null;
    }

    /// <summary>Without the search that ends a full training, which takes many times as long.</summary>
    private BedValuePolicy Train(Unit allowed)
    {
        var rounds = new AreaRounds(allowed, context);
        var policy = rounds.Next();
        for (var round = 1; round < RoundsWithGuests && rounds.AreasShareClasses; round++)
            policy = rounds.Next();

        return policy;
    }

    private AllowanceEffect Weigh(CandidatePolicy policy)
    {
        var replay = trial.Placements;
        var withPractice = replay.CompareWithPractice(policy);
        var withNoAllowance = replay.Compare(withPractice.Outcomes, policy with { Unit = fitted });

        var verdict = gate.Judge(withPractice.ToEvidence(), withPractice.Baseline.ToEvidence());
        var savesItself = gate.SavesClearly(withNoAllowance.ToEvidence(), withNoAllowance.Baseline.ToEvidence());
        var isWorthwhile = verdict.Rule == GateRule.ClearSaving && savesItself;
        var ownChange = withNoAllowance.Change(OutcomeTotals.HourlyCost);
        var words = new ComparisonWords(policy.Unit, withPractice);
        var what = WhatIsAllowed(policy.Unit);

        var headline = isWorthwhile
            ? $"In simulation, allowing {what} lets {policy.Name} lower the weighted cost of waiting by {words.Saving()}."
            : $"Allowing {what} shows no clear and safe gain here.";
        string[] details =
        [
            $"Against today's practice, {verdict.Reason}.",
            $"Against the same order without that allowance, it saves {(ownChange with { Mean = -ownChange.Mean }).Text()} an hour.",
            .. words.Consequences(),
            .. AssumedCosts(policy.Unit),
        ];
        return new AllowanceEffect(headline, details)
        {
            Worthwhile = isWorthwhile,
            Effect = PolicyEffect.Of(policy.Unit, withPractice, showsOverflow: true),
            OwnCostChange = ownChange,
            SiteFileLines = Allowance.SiteFileLines(policy.Unit),
        };
    }

    private IEnumerable<string> AssumedCosts(Unit allowed)
    {
        var assumed = allowed.Classes.Where((patients, index) => patients.Cost != fitted.Classes[index].Cost).ToList();
        if (assumed.Count > 0)
            yield return $"For {string.Join(", ", assumed.Select(patients => patients.Name))}, overflow is priced as an hour's wait.";
    }
}
