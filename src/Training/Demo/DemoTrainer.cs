using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Demo;

/// <summary>Stands in for the training service: trains the demo's main unit at once, and then any unit on request.</summary>
internal sealed class DemoTrainer(DemoHospital hospital, IJournalStore journals, IClock clock, Action<TrainingOutcome> report)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    /// <summary>The first round races one challenger of each kind, so that it ends before the shift changes.</summary>
    private static readonly Dictionary<PolicyKind, string> FirstChallengers = new()
    {
        [PolicyKind.Priority] = "gc-mu-h",
        [PolicyKind.Staffing] = "lookahead",
    };

    /// <summary>Ends only by being cancelled.</summary>
    public async Task RunAsync(RunContext context)
    {
        using var journal = journals.OpenBesideWriter(hospital.Site.Id);
        var now = clock.GetCurrentInstant();
        var administration = new PolicyAdministration(journal.Policies, hospital.MainUnit, TrainingRound.TrainerName, now);
        administration.RequestRound("No round has run yet.");
        RunRequestedRounds(journal, context, only: FirstChallengers.Where(challenger => IsLeftToTraining(challenger.Key)).ToDictionary());

        while (true)
        {
            await Task.Delay(PollInterval, context.CancellationToken).ConfigureAwait(false);
            RunRequestedRounds(journal, context, only: []);
        }
    }

    private bool IsLeftToTraining(PolicyKind kind) => hospital.MainUnit.Choice(kind).Name == PolicyCatalogue.Auto;

    private void RunRequestedRounds(IJournal journal, RunContext context, Dictionary<PolicyKind, string> only)
    {
        foreach (var unit in hospital.Site.Units)
        {
            if (PolicyAdministration.PendingRequest(journal.Policies.ReadLog(), unit.Id) is null)
                continue;

            var round = new TrainingRound(hospital.Site, unit, journal, clock, context) { OnlyPolicies = only };
            foreach (var outcome in round.Run())
                report(outcome);
        }
    }
}
