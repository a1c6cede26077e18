using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Fitting;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using NodaTime;

namespace Hospital.Training.Shadow;

/// <summary>Trains on the earlier part of a unit's history, and judges policies on the later part.</summary>
/// <param name="site">As its file states it.</param>
/// <param name="stated">The unit, as the site file states it.</param>
/// <param name="events">The history, sorted.</param>
/// <param name="context">The seed and the threads.</param>
internal sealed class ShadowEvaluation(Site site, Unit stated, IReadOnlyList<UnitEvent> events, RunContext context)
{
    public static readonly string[] UsualPriorities = ["acuity", "fifo", "accumulating", "c-mu", "gc-mu-h"];
    public static readonly string[] UsualStaffings = ["fixed", "balancing", "lookahead"];

    private const int MaxDisagreementsListed = 5;

    private readonly List<string> _notes = [];

    /// <summary>Null for the usual list, of which a policy that does not fit is left out.</summary>
    public IReadOnlyList<string>? Priorities { get; init; }

    /// <summary>Null for the usual list, or for none where the unit has no areas and shifts.</summary>
    public IReadOnlyList<string>? Staffings { get; init; }

    /// <summary>Takes the place of the fitted number.</summary>
    public int? Beds { get; init; }

    public ShadowResult Run()
    {
        var log = ReadHistory();
        var period = EvaluationPeriod.Of(log);
        var fit = Fit(log.Until(period.From));
        var unit = fit.Site.FindUnit(stated.Id)!;

        var priorities = TrainPriorities(unit);
        var agreement = MeasureAgreement(log, period, unit, priorities);
        var staffings = TrainStaffings(unit, agreement.Practice);

        var history = new CounterfactualReplay(log, period, context.WithDerivedSeed(stream: 1));
        var replays = Replay(history, agreement.Practice, priorities, staffings);
        NoteFaults(replays);

        var observed = new ObservedOutcomes(log, unit, period);
        var check = log.HasAdmissionTimes
            ? CalibrationCheck.Compare(unit, observed.Table, replays.Practice)
            : CalibrationCheck.WithoutAdmissionTimes;
        var simulatedClasses = PolicyEffect.Of(unit, replays.Practice, replays.Practice).Classes;

        return new ShadowResult
        {
            Unit = unit.Id,
            From = log.At(period.From),
            To = log.At(period.To),
            Beds = unit.TotalBeds(),
            Verdict = log.HasAdmissionTimes ? Conclude(unit, check, replays) : ConclusionWriter.Unchecked(unit.TotalBeds()),
            Calibration = new Calibration(check.Passed, agreement.Practice.Name, check.Problems, check.DailyCorrelation, simulatedClasses),
            Observed = observed.Figures(),
            Policies = PriorityEffects(unit, replays, agreement),
            Staffing = replays.Staffings.Count == 0 ? null : Effects(unit, replays.Staffings, replays.Practice),
            Model = fit.Estimates,
            Notes = _notes,
            Charts = observed.Charts(replays.Practice),
        };
    }

    private VisitLog ReadHistory()
    {
        if (stated.Preemptive)
            throw new InvalidInputException($"unit {stated.Id} is preemptive, which no real history is; remove \"preemptive\".");

        var log = VisitLog.Of(stated, Replayer.StaysOf(site, events));
        _notes.AddRange(log.Notes);
        return log;
    }

    private SiteFit Fit(VisitLog earlier)
    {
        if (SiteFit.WhyTooShort(earlier) is { } shortage)
            throw new InvalidInputException($"before the judged period, {shortage}");

        return new SiteFit(site).Add(earlier, Beds);
    }

    private List<CandidatePolicy> TrainPriorities(Unit unit)
    {
        var trained = Train(unit, PolicyKind.Priority, Priorities, UsualPriorities, context.WithProgressBetween(0.1, 0.5));
        return trained.ConvertAll(policy => new CandidatePolicy(policy.Name, unit, (IPriorityPolicy)policy.Rule));
    }

    private List<TrainedPolicy> TrainStaffings(Unit unit, CandidatePolicy practice)
    {
        if (Staffings is null && !unit.PlansShifts())
            return [];

        return Train(
            unit, PolicyKind.Staffing, Staffings, UsualStaffings, context.WithProgressBetween(0.6, 0.8) with { Priority = practice.Priority });
    }

    private List<TrainedPolicy> Train(Unit unit, PolicyKind kind, IReadOnlyList<string>? asked, string[] usual, RunContext part)
    {
        var names = (asked ?? usual).Distinct().ToList();
        var configured = unit.Choice(kind);
        var trained = new List<TrainedPolicy>();
        foreach (var (index, name) in names.Index())
        {
            // The site file's choice carries its options.
            var choice = name == configured.Name ? configured : new PolicyChoice(name);
            try
            {
                var file = PolicyPair.TrainOne(site, unit, kind, choice, part.WithProgressStep(index, names.Count));
                trained.Add(new TrainedPolicy(name, file.Rule));
            }
            catch (InvalidInputException error) when (asked is null)
            {
                _notes.Add(error.Message);
            }
        }

        return trained;
    }

    /// <summary>One pass over the events scores staff's possible habits before the judged period, and the policies within it.</summary>
    private Agreement MeasureAgreement(VisitLog log, EvaluationPeriod period, Unit unit, List<CandidatePolicy> priorities)
    {
        var habits = StaffHabits.Of(unit).ToList();
        var withHabits = habits.ConvertAll(habit => new StaffAgreement(habit));
        var withPolicies = priorities.ConvertAll(policy => new StaffAgreement(policy));
        var from = log.At(period.From);
        var to = log.At(period.To);
        if (log.HasAdmissionTimes)
            StaffAgreement.Count(unit, events, ScoredAt, Seeds.Stream(context.Seed, stream: 0));

        var closestHabit = withHabits.Index().MaxBy(habit => habit.Item.Share ?? 0).Index;
        return new Agreement(habits[closestHabit], withPolicies);

        List<StaffAgreement> ScoredAt(Instant arrivedAt)
        {
            if (arrivedAt < from)
                return withHabits;

            return arrivedAt < to ? withPolicies : [];
        }
    }

    /// <summary>Each priority policy under the usual split of nurses, and each staffing policy under today's practice.</summary>
    private static Replays Replay(
        CounterfactualReplay history, CandidatePolicy practice, List<CandidatePolicy> priorities, List<TrainedPolicy> staffings)
    {
        var usualSplit = new FixedStaffingPolicy();
        var replays = new Replays(history.Play(practice.Unit, practice.Priority, usualSplit), Priorities: [], Staffings: []);

        foreach (var policy in priorities)
            replays.Priorities.Add(new ReplayedPolicy(policy.Name, history.Play(policy.Unit, policy.Priority, usualSplit)));
        foreach (var (name, rule) in staffings)
            replays.Staffings.Add(new ReplayedPolicy(name, history.Play(practice.Unit, practice.Priority, (IStaffingPolicy)rule)));

        return replays;
    }

    private void NoteFaults(Replays replays)
    {
        foreach (var (name, outcomes) in replays.All())
        {
            if (outcomes.Fault is { } fault)
                _notes.Add($"The figures for {name} are partly those of today's practice, to which it gave way: {fault}");
        }
    }

    private ShadowConclusion Conclude(Unit unit, CalibrationCheck check, Replays replays)
    {
        if (!check.Passed)
            return ConclusionWriter.Untrusted(check.Problems);

        var judgement = ShadowJudgement.Of(unit, site.Training.ProtectedToleranceMinutes, replays.Practice, replays.All());
        return ConclusionWriter.Trusted(judgement);
    }

    private static OrderedDictionary<string, PolicyEffect> PriorityEffects(Unit unit, Replays replays, Agreement agreement)
    {
        var effects = Effects(unit, replays.Priorities, replays.Practice);
        foreach (var (policy, withStaff) in replays.Priorities.Zip(agreement.WithPolicies))
        {
            effects[policy.Name] = effects[policy.Name] with
            {
                Agreement = withStaff.Share,
                Choices = withStaff.Choices,
                Differences = [.. withStaff.Differences.Take(MaxDisagreementsListed)],
            };
        }

        return effects;
    }

    private static OrderedDictionary<string, PolicyEffect> Effects(Unit unit, List<ReplayedPolicy> policies, OutcomeTable practice)
    {
        var effects = new OrderedDictionary<string, PolicyEffect>();
        foreach (var (name, outcomes) in policies)
            effects.Add(name, PolicyEffect.Of(unit, outcomes, practice));

        return effects;
    }

    /// <summary>Under the name that was asked for, which may be <c>auto</c>.</summary>
    private sealed record TrainedPolicy(string Name, IPolicy Rule);

    /// <param name="Practice">The habit that best explains the earlier admissions.</param>
    /// <param name="WithPolicies">How often staff agreed with each priority policy, in the order of those.</param>
    private sealed record Agreement(CandidatePolicy Practice, List<StaffAgreement> WithPolicies);

    private sealed record Replays(OutcomeTable Practice, List<ReplayedPolicy> Priorities, List<ReplayedPolicy> Staffings)
    {
        public List<ReplayedPolicy> All() =>
            [.. Priorities, .. Staffings.Select(policy => policy with { Name = $"{policy.Name} staffing" })];
    }
}
