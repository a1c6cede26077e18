using Hospital.Policies.Sites;
using Hospital.Training.Visits;

namespace Hospital.Training.Practice;

/// <summary>
/// The rule that staff really follow: a simple one if they keep to it, and otherwise one that is fitted to their choices.
/// </summary>
/// <param name="Policy">Chooses as they do, with their lapses.</param>
/// <param name="BestGuess">The same without the lapses, for saying how often the rule names their choice.</param>
/// <param name="Description">In a few sentences.</param>
internal sealed record StaffPractice(CandidatePolicy Policy, CandidatePolicy BestGuess, string Description)
{
    private const string FittedName = "a rule fitted to staff's choices";

    // A simple rule will do if it explains so many choices, and hardly fewer than the fitted one.
    private const double MinAgreementOfHabit = 0.98;
    private const double AgreementTolerance = 0.005;

    /// <param name="log">As <see cref="StaffChoices"/> takes it.</param>
    /// <param name="beforeHour">Only the choices of patients who came earlier are fitted.</param>
    public static StaffPractice Of(VisitLog log, double beforeHour)
    {
        var rule = StaffRuleFit.Of(log, beforeHour);
        var fitted = new CandidatePolicy(FittedName, StaffHabits.WithoutGuardrails(log.Unit), rule);
        var bestGuess = fitted with { Priority = rule with { DrawsLots = false } };
        var habits = StaffHabits.Of(log.Unit).ToList();

        // None of these randomises.
        var agreements = StaffAgreement.Of(log, [.. habits, bestGuess], hour => hour < beforeHour, chance: new Random(0));
        var shares = agreements.ConvertAll(agreement => agreement.Share ?? 1);
        var closest = Enumerable.Range(0, habits.Count).MaxBy(habit => shares[habit]);
        if (shares[closest] >= Math.Max(MinAgreementOfHabit, shares[^1] - AgreementTolerance))
            return new StaffPractice(habits[closest], habits[closest], $"Staff keep to a simple rule: {habits[closest].Name}.");

        return new StaffPractice(fitted, bestGuess, StaffRuleWords.Describe(rule, log.Unit));
    }

    /// <summary>For a history that shows no choices.</summary>
    public static StaffPractice Assumed(Unit unit)
    {
        var mostUrgentFirst = StaffHabits.Of(unit).First();
        return new StaffPractice(
            mostUrgentFirst, mostUrgentFirst, "The history shows no choices, so the most urgent are taken to go first.");
    }
}
