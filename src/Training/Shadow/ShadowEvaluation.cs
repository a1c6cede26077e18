using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Fitting;
using Hospital.Training.Gate;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;

namespace Hospital.Training.Shadow;

/// <summary>Trains on the earlier part of a unit's history, and judges policies and changes of capacity on the later part.</summary>
/// <param name="site">As its file states it.</param>
/// <param name="stated">The unit, as the site file states it.</param>
/// <param name="events">The history, sorted.</param>
/// <param name="context">The seed and the threads.</param>
internal sealed class ShadowEvaluation(Site site, Unit stated, IReadOnlyList<UnitEvent> events, RunContext context)
{
    private const int MaxDisagreementsListed = 5;

    private readonly List<string> _notes = [];

    /// <summary>Null for the usual list, of which a policy that does not fit is left out.</summary>
    public IReadOnlyList<string>? Priorities { get; init; }

    /// <summary>Null for the usual list, or for none where the unit has no areas and shifts.</summary>
    public IReadOnlyList<string>? Staffings { get; init; }

    /// <summary>Takes the place of the fitted number in the model.</summary>
    public int? Beds { get; init; }

    public IReadOnlyList<int> AddedBeds { get; init; } = CapacityQuestions.UsualAddedBeds;

    public IReadOnlyList<double> BoardingCapsHours { get; init; } = CapacityQuestions.UsualBoardingCapsHours;

    /// <summary>Asks what holds and overflow would be worth, where the site file allows neither.</summary>
    public bool WeighsAllowance { get; init; }

    private double ToleranceMinutes => site.Training.ProtectedToleranceMinutes;

    public ShadowResult Run()
    {
        var log = ReadHistory();
        var period = EvaluationPeriod.Of(log);
        var fits = Fit(log, period);
        var queue = fits.Queue;
        var unit = fits.Earlier.Site.FindUnit(stated.Id)!;

        var policies = new ShadowPolicies(site, unit, _notes.Add);
        var (priorities, trial) = context.Both(
            () => policies.Orders(Priorities, context.WithProgressBetween(0.2, 0.4)),
            () => new HistoryTrial(queue, period, WithPatienceOf(fits.All, unit), context.WithDerivedSeed(stream: 1)));

        var (replays, changes) = context.Both(
            () => ReplayPriorities(trial, priorities, policies),
            () => new CapacityQuestions(trial).Answer(AddedBeds, BoardingCapsHours));
        var orders = replays.Replayed;
        var (agreements, allowance) = context.Both(
            () => MeasureAgreement(trial, [.. replays.Orders, trial.Practice.BestGuess]),
            () => WeighAllowance(trial, unit, otherPolicies: orders.Count));
        var staffing = ReplayStaffings(trial, policies);
        NoteFaults([.. orders, .. staffing.Named()]);

        var judgement = ShadowJudgement.Of(unit, ToleranceMinutes, [.. orders, .. staffing.ToJudge()]);
        var judgedOrders = judgement.Policies.Where(policy => orders.Exists(order => order.Comparison == policy.Comparison));
        var judgedSplits = judgement.Policies.Except(judgedOrders);
        var waits = WaitCauses.Of(queue, period);
        var observed = new ObservedOutcomes(trial);

        return new ShadowResult
        {
            Unit = unit.Id,
            From = log.At(period.From),
            To = log.At(period.To),
            Beds = unit.TotalBeds(),
            Levers = trial.Check.Passed ? Levers.Of(judgedOrders, judgedSplits, changes, queue.Bottleneck, waits.Mean) : null,
            Verdict = Conclude(trial, judgement, replays),
            Calibration = Calibration.Of(trial),
            Observed = observed.Figures(),
            Bottleneck = queue.Bottleneck,
            Waits = waits,
            BedTime = BedTime.Of(queue, period),
            Practice = new PracticeSummary(trial.Practice.Description, agreements[^1].Share, agreements[^1].Choices),
            Policies = WithAgreement(Effects(unit, orders, queue.HistoryNamesAreas), replays.Orders, agreements),
            Unjudged = replays.Unjudged,
            Allowance = allowance,
            Staffing = staffing.Policies.Count == 0 ? null : Effects(unit, staffing.Policies, showsOverflow: true),
            StaffingEvidence = staffing.RestsOn,
            StaffingBasis = staffing.Basis,
            Changes = changes,
            Model = fits.Earlier.Estimates,
            Notes = _notes,
            Charts = observed.Charts(),
        };
    }

    /// <summary>No policy is trained on it. It only says who would have left, and leavers are few, so every one of them counts.</summary>
    private static Unit WithPatienceOf(Unit fittedToAll, Unit unit) =>
        unit with { Classes = [.. unit.Classes.Zip(fittedToAll.Classes, (own, all) => own with { Patience = all.Patience })] };

    private static ShadowConclusion Conclude(HistoryTrial trial, ShadowJudgement judgement, PriorityReplays replays)
    {
        if (!trial.HasWaits)
            return ConclusionWriter.Unchecked();

        return trial.Check.Passed
            ? ConclusionWriter.Trusted(judgement, replays.Unjudged)
            : ConclusionWriter.Untrusted(trial.Check.Problems);
    }

    private static OrderedDictionary<string, PolicyEffect> Effects(Unit unit, List<ReplayedPolicy> policies, bool showsOverflow) =>
        new(policies.Select(policy => KeyValuePair.Create(policy.Name, PolicyEffect.Of(unit, policy.Comparison, showsOverflow))));

    private static OrderedDictionary<string, PolicyEffect> WithAgreement(
        OrderedDictionary<string, PolicyEffect> effects, List<CandidatePolicy> orders, List<StaffAgreement> agreements)
    {
        foreach (var (name, withStaff) in orders.Select(order => order.Name).Zip(agreements))
        {
            effects[name] = effects[name] with
            {
                Agreement = withStaff.Share,
                Choices = withStaff.Choices,
                Differences = [.. withStaff.Differences.Take(MaxDisagreementsListed)],
            };
        }

        return effects;
    }

    private VisitLog ReadHistory()
    {
        if (stated.Preemptive)
            throw new InvalidInputException($"unit {stated.Id} is preemptive, which no real history is; remove \"preemptive\".");

        var log = VisitLog.Of(site, stated, events);
        _notes.AddRange(log.Notes);
        return log;
    }

    private Fits Fit(VisitLog log, EvaluationPeriod period)
    {
        var earlier = log.Until(period.From);
        if (SiteFit.WhyTooShort(earlier) is { } shortage)
            throw new InvalidInputException($"before the judged period, {shortage}");

        var queue = new QueueAnalysis(log);
        // What a connected unit states leaves out transfers and boarding, which its history holds.
        var refit = site.IsConnected(queue.History.Unit);
        var (toEarlier, toAll) = context.Both(
            () => new SiteFit(site, refit).Add(earlier, Beds), () => new SiteFit(site).AddPatience(queue));
        return new Fits(toEarlier, toAll.Site.FindUnit(stated.Id)!, queue);
    }

    private PriorityReplays ReplayPriorities(HistoryTrial trial, List<CandidatePolicy> trained, ShadowPolicies policies)
    {
        if (trial.Check.Passed && stated.AllowsOverflow && trial.Placements.Obstacle is not null)
            _notes.Add("Policies are judged as orders alone: this history cannot show what overflowing more or less would do.");

        var training = context.WithProgressBetween(0.4, 0.6);
        return PriorityReplays.Of(trial, trained, policies.PlacingNames(Priorities), () => policies.Placing(Priorities, training));
    }

    private AllowanceEffect? WeighAllowance(HistoryTrial trial, Unit unit, int otherPolicies)
    {
        if (unit.AllowsHoldsOrOverflow || !WeighsAllowance)
            return null;

        var gate = new PromotionGate(unit, ToleranceMinutes) { PoliciesTried = otherPolicies + 1 };
        return new AllowanceQuestion(trial, unit, gate, context.WithDerivedSeed(stream: 2)).Answer();
    }

    private List<StaffAgreement> MeasureAgreement(HistoryTrial trial, List<CandidatePolicy> candidates) =>
        StaffAgreement.Of(trial.Queue.Log, candidates, trial.Period.Contains, Seeds.Stream(context.Seed, stream: 0));

    /// <summary>Each staffing policy under staff's own order.</summary>
    private ReplayedStaffings ReplayStaffings(HistoryTrial trial, ShadowPolicies policies)
    {
        var order = trial.Practice.Policy;
        var staffings = policies.Staffings(Staffings, context.WithProgressBetween(0.6, 0.8) with { Priority = order.Priority });
        if (staffings.Count == 0)
            return new ReplayedStaffings(Policies: [], RestsOn: null, Basis: null);

        var splits = trial.ForStaffing();
        var replayed = staffings.ConvertAll(policy => new ReplayedPolicy(policy.Name, splits.CompareWithUsualSplit(order, policy.Rule)));
        var evidence = splits.RestsOnHistory ? Evidence.History : Evidence.Model;
        return new ReplayedStaffings(replayed, evidence, ConclusionWriter.StaffingBasis(trial.HasRealNurses, splits.Check));
    }

    private void NoteFaults(IEnumerable<ReplayedPolicy> policies)
    {
        foreach (var (name, comparison) in policies)
        {
            if (comparison.Outcomes.Fault is { } fault)
                _notes.Add($"The figures for {name} are partly those of today's practice, to which it gave way: {fault}");
        }
    }

    /// <param name="Earlier">To the part that is not judged.</param>
    /// <param name="All">The unit, with its patience fitted to the whole history.</param>
    /// <param name="Queue">Of the whole history.</param>
    private sealed record Fits(SiteFit Earlier, Unit All, QueueAnalysis Queue);

    private sealed record ReplayedStaffings(List<ReplayedPolicy> Policies, Evidence? RestsOn, string? Basis)
    {
        public IEnumerable<ReplayedPolicy> Named() => Policies.Select(policy => policy with { Name = $"{policy.Name} staffing" });

        /// <summary>What rests on the model alone is shown, but never claimed.</summary>
        public IEnumerable<ReplayedPolicy> ToJudge() => RestsOn == Evidence.History ? Named() : [];
    }
}
