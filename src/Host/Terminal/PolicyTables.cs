using Hospital.DecisionEngine.PolicyLog;
using Hospital.Host.Promotion;
using Hospital.Policies.Sites;
using Hospital.Training.Racing;
using Hospital.Training.Rounds;

namespace Hospital.Host.Terminal;

/// <summary>Rounds, policies and their log, as a terminal shows them.</summary>
internal static class PolicyTables
{
    public static void Print(TrainingOutcome outcome)
    {
        Output.Line($"Unit {outcome.Unit}, {outcome.Kind.Word()}: {outcome.Race.Why}");
        if (outcome.Action is { } action)
            Output.Line($"Policy {outcome.Version}: {action.Word()}.");
        Print(outcome.Race);
    }

    public static void Print(PolicyDetails policy)
    {
        Output.Line($"{policy.Name} {policy.Version}, for {policy.Kind.Word()} in unit {policy.Unit}. {policy.Summary}");
        if (policy.Training is not { } training)
        {
            Output.Line(policy.Why);
            return;
        }

        Output.Line(training.From is null
            ? $"Trained on the site file's model, with seed {training.Seed}."
            : $"Trained on {training.Visits:N0} visits from {training.From:yyyy-MM-dd} to {training.To:yyyy-MM-dd}, "
                + $"with seed {training.Seed}.");
        Output.Line(training.Race.Why);
        Print(training.Race);
    }

    public static void Print(IEnumerable<PolicyLogEntry> steps) => Output.Table(
        ["When", "Unit", "What", "Policy", "By", "Note"],
        steps.Select(step => (string[])
            [$"{step.At:yyyy-MM-dd HH:mm}Z", step.Unit, step.Action.Word(), $"{step.Name} {step.Version}", step.By, step.Note]));

    private static void Print(RaceReport race)
    {
        if (race.Field is not [{ Cost: null }])
            Output.Table(
                ["Policy", ">Cost an hour", "Outcome"],
                race.Field.Select(each => (string[])[each.Name, each.Cost?.Text() ?? "", each.Outcome]));
    }
}
