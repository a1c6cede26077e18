using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Fitting;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>What a round did for one of a unit's decisions.</summary>
/// <param name="Unit">The unit's id.</param>
/// <param name="Kind">The decision.</param>
/// <param name="Action">What became of the best challenger; null if there was none.</param>
/// <param name="Version">Its version.</param>
/// <param name="Race">The race.</param>
internal sealed record TrainingOutcome(string Unit, PolicyKind Kind, PolicyAction? Action, string? Version, RaceReport Race);

/// <summary>One round for one unit: refit, train, race, and then store everything at once or nothing.</summary>
internal sealed class TrainingRound(Site site, Unit stated, IJournal journal, IClock clock, RunContext bench)
{
    public const string Trainer = "trainer";

    private readonly Dictionary<PolicyKind, PolicyFile> _inForce = [];
    private readonly List<(PolicyLogEntry Step, PolicyFile File, string? Against)> _found = [];

    /// <summary>Races only these, where the user names any.</summary>
    public IReadOnlyDictionary<PolicyKind, string> Only { get; init; } = new Dictionary<PolicyKind, string>();

    /// <summary>The worker's site file counts too, since a trainer may have started before it was edited.</summary>
    private bool NeedsApproval => site.Training.Approval || Recovery.Resume(journal).Site?.Training.Approval == true;

    /// <summary>A failure is written to the log, and changes nothing else.</summary>
    public IReadOnlyList<TrainingOutcome> Run()
    {
        try
        {
            return PolicyNotApplicableException.Explained(
                $"unit {stated.Id} cannot be trained until it has a week of history or a whole model", Attempt);
        }
        catch (Exception error) when (error is not (JournalException or OperationCanceledException or OutOfMemoryException))
        {
            journal.Policies.Update(_ =>
            [
                Step(PolicyAction.Failed, error is InvalidInputException ? error.Message : $"The round failed with {error.GetType().Name}."),
            ]);
            throw;
        }
    }

    private List<TrainingOutcome> Attempt()
    {
        if (Only.Count == 0 && !stated.RacesAnything())
        {
            journal.Policies.Update(latest =>
                PolicyAdministration.Pending(latest, stated.Id) is null ? [] : [Step(PolicyAction.Trained, "There is nothing to race.")]);
            return [];
        }

        var log = journal.Policies.Steps();
        var floor = log.LastOrDefault(step => step.Unit == stated.Id && step.Baseline is not null)?.Baseline!.From;
        var history = DriftDetector.History(
            site,
            stated,
            journal,
            Instant.Max(floor ?? Instant.MinValue, clock.GetCurrentInstant() - Duration.FromDays(site.Training.WindowDays)));
        var enough = SiteFit.Shortage(history) is null;
        var model = enough ? new SiteFit(site, refit: true).Add(history).Site : site;
        var unit = model.FindUnit(stated.Id)!;
        var basis = enough
            ? $"Fitted to {history.Visits.Length:N0} visits since {history.Start:yyyy-MM-dd}."
            : "Used the site file's model, for want of history.";
        bench.Note($"Unit {unit.Id}: {basis}");

        var baseline = DriftDetector.BaselineOf(unit, floor);
        var seeded = bench.Fresh(log.Count(step => step.Unit == stated.Id && step.Action == PolicyAction.Trained));
        var origin = new TrainingProvenance(
            JsonSerializer.SerializeToElement(SiteEdits.Parse(model)["units"]![model.Units.IndexOf(unit)]),
            enough ? history.Start : null,
            enough ? history.At(history.Hours) : null,
            enough ? history.Visits.Length : 0,
            seeded.Seed,
            null!);
        var kinds = Enum.GetValues<PolicyKind>();
        foreach (var kind in kinds)
            _inForce[kind] = Incumbent(unit, kind, PolicyStatus.Of(log, stated, kind));
        var outcomes = kinds.Where(kind => Only.Count > 0 ? Only.ContainsKey(kind) : unit.Races(kind))
            .Select(kind =>
                Contest(unit, kind, PolicyStatus.Of(log, stated, kind), origin, seeded.Part((int)kind / 2.0, ((int)kind + 1) / 2.0)))
            .ToList();

        // Somebody may have rolled back or approved meanwhile, and then the race was against the wrong incumbent.
        var now = clock.GetCurrentInstant();
        var stored = journal.Policies.Update(
            latest => _found.Select(each => PolicyStatus.Of(latest, stated, each.Step.Kind!.Value).Active?.Version == each.Against
                    ? each.Step
                    : each.Step with { Action = PolicyAction.Lost, Note = "The active policy changed during the round." })
                .Append(Step(PolicyAction.Trained, basis) with { Baseline = baseline, Stated = TrainingSchedule.Fingerprint(site, stated) })
                .Select(step => step with { At = now }),
            [.. _found.Select(each => each.File)]);
        return outcomes.ConvertAll(outcome => outcome with { Action = stored.FirstOrDefault(step => step.Kind == outcome.Kind)?.Action });
    }

    private PolicyFile Incumbent(Unit unit, PolicyKind kind, PolicyStatus standing)
    {
        if (ConfigurationLoader.Active(journal.Policies, stated, kind, standing).File is { } active)
            return active;

        var modelled = stated.HasModel ? stated : unit;
        return PolicyFile.Read(
            ConfigurationLoader.Configured(modelled, kind, new PolicyTrainer(new RunContext { Threads = bench.Threads, Cancel = bench.Cancel })).File!,
            unit,
            kind);
    }

    private TrainingOutcome Contest(Unit unit, PolicyKind kind, PolicyStatus standing, TrainingProvenance origin, RunContext part)
    {
        var (choice, incumbent) = (stated.Choice(kind), _inForce[kind]);
        var named = Only.GetValueOrDefault(kind, choice.Name);
        List<PolicyChoice> entries = named == PolicyCatalogue.Auto
            ? [.. PolicyRace.Everyone(kind).Where(entry => !standing.Barred.Contains(entry.Name))]
            : [named == choice.Name ? choice : new PolicyChoice(named)];
        part = part with
        {
            Priority = (IPriorityPolicy)_inForce[PolicyKind.Priority].Rule,
            Staffing = (IStaffingPolicy)_inForce[PolicyKind.Staffing].Rule,
        };
        var (best, report) = new PolicyRace(unit, kind, incumbent, new PromotionGate(unit, site.Training.ProtectedToleranceMinutes), part).Run(entries);

        // The site file's own policy is stored once, so that it can be shown and need not be trained at every start.
        var adopted = best is null && named == choice.Name && named != PolicyCatalogue.Auto
            && standing is { Active: null, Barred.IsEmpty: true };
        if (adopted)
            (best, report) = (incumbent, report with { Passed = true, Why = $"{named} is what the site file asks for." });
        if (best is null)
            return new TrainingOutcome(unit.Id, kind, null, null, report);

        var allowed = choice.Name == PolicyCatalogue.Auto || choice.Name == best.Name;
        var (action, note) = !report.Passed ? (PolicyAction.Lost, report.Why)
            : !allowed ? (PolicyAction.Lost, $"{report.Why} The site file asks for {choice.Name}, though.")
            : !adopted && (NeedsApproval || standing.Barred.Contains(best.Name))
                ? (PolicyAction.Proposed, $"{report.Why} It waits for approval.")
            : (PolicyAction.Promoted, report.Why);
        var file = best.With(JsonSerializer.SerializeToElement(origin with { Race = report with { Why = note } }, TrainingProvenance.Json));
        _inForce[kind] = action == PolicyAction.Promoted ? file : incumbent;
        _found.Add(
            (Step(action, note) with { Kind = kind, Choice = choice.Key, Name = file.Name, Version = file.Version },
                file, standing.Active?.Version));
        return new TrainingOutcome(unit.Id, kind, action, file.Version, report with { Why = note });
    }

    private PolicyLogEntry Step(PolicyAction action, string note) => new(clock.GetCurrentInstant(), stated.Id, action, Trainer, note);
}
