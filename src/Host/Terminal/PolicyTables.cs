using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Sites;
using Hospital.Training.Racing;
using Hospital.Training.Rounds;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Terminal;

/// <summary>Rounds, policies and their log, as a terminal shows them.</summary>
internal static class PolicyTables
{
    public static void PrintOutcome(TrainingOutcome outcome)
    {
        Output.Line($"Unit {outcome.Unit}, {outcome.Kind.Word()}: {outcome.Race.Why}");
        if (outcome.Action is { } action)
            Output.Line($"Policy {outcome.Version}: {action.Word()}.");

        PrintRace(outcome.Race);
    }

    public static void PrintStatuses(IEnumerable<PolicyStatusView> statuses)
    {
        var table = new TextTable(Words("Unit"), Words("Decision"), Words("Active"), Words("Waits for approval"), Words("In live shadow"));
        foreach (var (active, proposed, challenger) in statuses)
            table.AddRow(active.Unit, active.Kind.Word(), Label(active), Label(proposed), Label(challenger));

        Output.Table(table);
    }

    public static void PrintDetails(PolicyDetails policy)
    {
        Output.Line($"{policy.Name} {policy.Version}, for {policy.Kind.Word()} in unit {policy.Unit}. {policy.Summary}");
        if (policy.Training is not { } training)
        {
            Output.Line(policy.Why);
            return;
        }

        Output.Line($"Trained on {DescribeData(training)}, with seed {training.Seed}.");
        Output.Line(training.Race.Why);
        PrintRace(training.Race);
    }

    public static void PrintLog(IEnumerable<PolicyLogEntry> entries)
    {
        var table = new TextTable(Words("When"), Words("Unit"), Words("What"), Words("Policy"), Words("By"), Words("Note"));
        foreach (var entry in entries)
        {
            var time = $"{entry.At:yyyy-MM-dd HH:mm}Z";
            table.AddRow(time, entry.Unit, entry.Action.Word(), $"{entry.Name} {entry.Version}", entry.By, entry.Note);
        }

        Output.Table(table);
    }

    private static void PrintRace(RaceReport race)
    {
        var nothingWasRaced = race.Field is [{ Cost: null }];
        if (nothingWasRaced)
            return;

        var table = new TextTable(Words("Policy"), Numbers("Cost an hour"), Words("Outcome"));
        foreach (var candidate in race.Field)
            table.AddRow(candidate.Name, candidate.Cost?.Text() ?? "", candidate.Outcome);

        Output.Table(table);
    }

    private static string Label(PolicyDetails? policy)
    {
        var refused = policy is { Refused: true } ? " (refused)" : "";
        return $"{policy?.Name} {policy?.Version}{refused}";
    }

    private static string DescribeData(TrainingProvenance training)
    {
        if (training.From is null)
            return "the site file's model";

        return $"{training.Visits:N0} visits from {training.From:yyyy-MM-dd} to {training.To:yyyy-MM-dd}";
    }
}
