using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>One round for one unit: refit, train, race, judge on history, and then store everything at once or nothing.</summary>
/// <param name="site">As its file states it.</param>
/// <param name="stated">The unit, as the site file states it.</param>
/// <param name="journal">Holds the unit's history and its policy log.</param>
/// <param name="clock">Ends the history, and dates the log.</param>
/// <param name="context">The seed and the threads.</param>
internal sealed class TrainingRound(Site site, Unit stated, IJournal journal, IClock clock, RunContext context)
{
    /// <summary>Who the policy log says did it.</summary>
    public const string TrainerName = "trainer";

    private static readonly PolicyKind[] Kinds = Enum.GetValues<PolicyKind>();

    /// <summary>Races only these, where the user names any.</summary>
    public IReadOnlyDictionary<PolicyKind, string> OnlyPolicies { get; init; } = new Dictionary<PolicyKind, string>();

    /// <summary>History from outside the journal, sorted.</summary>
    public IReadOnlyList<UnitEvent> Export { get; init; } = [];

    /// <summary>Whether an error is the round's own failure, and not the store's, the machine's or a request to stop.</summary>
    public static bool IsFailure(Exception error) => error is not (JournalException or OperationCanceledException or OutOfMemoryException);

    /// <summary>A failure is written to the log, and changes nothing else.</summary>
    public IReadOnlyList<TrainingOutcome> Run()
    {
        try
        {
            return PolicyNotApplicableException.AsInvalidInput(
                $"unit {stated.Id} cannot be trained until it has a week of history or a whole model", TrainAndStore);
        }
        catch (Exception error) when (IsFailure(error))
        {
            var why = error is InvalidInputException ? error.Message : $"The round failed with {error.GetType().Name}.";
            journal.Policies.Update(_ => [LogEntry(PolicyAction.Failed, why)]);
            throw;
        }
    }

    private List<TrainingOutcome> TrainAndStore()
    {
        if (OnlyPolicies.Count == 0 && !stated.HasAnythingToRace())
        {
            journal.Policies.Update(AnswerRequestWithNothingToRace);
            return [];
        }

        var log = journal.Policies.ReadLog();
        var lastDrift = log.LastOrDefault(entry => entry.Unit == stated.Id && entry.Baseline is not null)?.Baseline!.From;
        var history = RoundHistory.OfJournal(site, stated, journal, clock.GetCurrentInstant(), lastDrift).With(site, Export);
        var model = new RoundModel(site, history);
        context.Note($"Unit {stated.Id}: {model.Basis()}");

        var trained = LogEntry(PolicyAction.Trained, model.Basis()) with
        {
            Baseline = DriftDetector.BaselineOf(model.Unit, lastDrift),
            Stated = TrainingSchedule.Fingerprint(site, stated),
        };
        return Store(Race(model, log), trained, log);
    }

    private IEnumerable<PolicyLogEntry> AnswerRequestWithNothingToRace(IReadOnlyList<PolicyLogEntry> log)
    {
        if (PolicyAdministration.PendingRequest(log, stated.Id) is not null)
            yield return LogEntry(PolicyAction.Trained, "There is nothing to race.");
    }

    private List<RacedDecision> Race(RoundModel model, IReadOnlyList<PolicyLogEntry> log)
    {
        var earlierRounds = log.Count(entry => entry.Unit == stated.Id && entry.Action == PolicyAction.Trained);
        var seeded = context.WithDerivedSeed(stream: earlierRounds);
        var races = new RoundRaces(site, stated, model, journal, log, seeded);

        var decisions = new List<RacedDecision>();
        foreach (var (index, kind) in Kinds.Index())
        {
            var isRaced = OnlyPolicies.Count > 0 ? OnlyPolicies.ContainsKey(kind) : model.Unit.IsWorthRacing(kind);
            var entered = OnlyPolicies.GetValueOrDefault(kind, stated.Choice(kind).Name);
            if (isRaced)
                decisions.Add(races.Run(kind, entered, seeded.WithProgressStep(index, Kinds.Length)));
        }

        return decisions;
    }

    private List<TrainingOutcome> Store(List<RacedDecision> decisions, PolicyLogEntry trained, IReadOnlyList<PolicyLogEntry> logAtStart)
    {
        var now = clock.GetCurrentInstant();
        var withChallenger = decisions.FindAll(decision => decision.Challenger is not null);
        var stored = journal.Policies.Update(NewEntries, [.. withChallenger.Select(decision => decision.Challenger!)]);
        return decisions.ConvertAll(decision => Outcome(decision, stored));

        IEnumerable<PolicyLogEntry> NewEntries(IReadOnlyList<PolicyLogEntry> latest)
        {
            var entries = withChallenger.Select(LogEntry);
            if (ActivePolicyChanged(logAtStart, latest))
                entries = entries.Select(AsOvertaken);

            return entries.Append(trained).Select(entry => entry with { At = now });
        }
    }

    /// <summary>
    /// Somebody may have rolled back or approved meanwhile. One race was then against the wrong incumbent, and the other under it.
    /// </summary>
    private bool ActivePolicyChanged(IReadOnlyList<PolicyLogEntry> before, IReadOnlyList<PolicyLogEntry> after) =>
        Kinds.Any(kind => PolicyStatus.Of(before, stated, kind).Active?.Version != PolicyStatus.Of(after, stated, kind).Active?.Version);

    private static PolicyLogEntry AsOvertaken(PolicyLogEntry entry) =>
        entry with { Action = PolicyAction.Lost, Note = "The active policy changed during the round." };

    private TrainingOutcome Outcome(RacedDecision decision, IEnumerable<PolicyLogEntry> stored)
    {
        var action = stored.FirstOrDefault(entry => entry.Kind == decision.Kind)?.Action;
        return new TrainingOutcome(stated.Id, decision.Kind, action, decision.Challenger?.Version, decision.Report, decision.Evidence);
    }

    private PolicyLogEntry LogEntry(RacedDecision decision) => LogEntry(decision.Action, decision.Report.Why) with
    {
        Kind = decision.Kind,
        Choice = stated.Choice(decision.Kind).Key,
        Name = decision.Challenger!.Name,
        Version = decision.Challenger.Version,
        Evidence = decision.Evidence,
    };

    private PolicyLogEntry LogEntry(PolicyAction action, string note) =>
        new(clock.GetCurrentInstant(), stated.Id, action, TrainerName, note);
}
