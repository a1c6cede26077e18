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

namespace Hospital.Training.Shadow;

/// <summary>Trains on the earlier part of a unit's history, and judges policies on the later part.</summary>
internal sealed class ShadowEvaluation(Site site, Unit stated, IReadOnlyList<UnitEvent> events, RunContext bench)
{
    public static readonly string[] UsualPriorities = ["acuity", "fifo", "accumulating", "c-mu", "gc-mu-h"];
    public static readonly string[] UsualStaffings = ["fixed", "balancing", "lookahead"];

    private readonly List<string> _notes = [];

    /// <summary>Null for the usual list, of which a policy that does not fit is left out.</summary>
    public IReadOnlyList<string>? Priorities { get; init; }

    public IReadOnlyList<string>? Staffings { get; init; }

    public int? Beds { get; init; }

    public ShadowResult Run()
    {
        var log = stated.Preemptive
            ? throw new InvalidInputException($"unit {stated.Id} is preemptive, which no real history is; remove \"preemptive\".")
            : VisitLog.Of(stated, Replayer.StaysOf(site, events));
        var period = EvaluationPeriod.Of(log);
        var earlier = log.Until(period.From);
        var fit = SiteFit.Shortage(earlier) is { } why
            ? throw new InvalidInputException($"before the judged period, {why}")
            : new SiteFit(site).Add(earlier, Beds);
        var unit = fit.Site.FindUnit(stated.Id)!;
        _notes.AddRange(log.Notes);

        var policies = Train<IPriorityPolicy>(unit, PolicyKind.Priority, Priorities, UsualPriorities, bench.Part(0.1, 0.5))
            .Select(each => new CandidatePolicy(each.Name, unit, each.Rule)).ToList();
        var (practice, agreements) = Agree(log, period, unit, policies);
        var staffings = unit.PlansShifts() || Staffings is not null
            ? Train<IStaffingPolicy>(
                unit, PolicyKind.Staffing, Staffings, UsualStaffings, bench.Part(0.6, 0.8) with { Priority = practice.Priority })
            : [];

        var counterfactual = new CounterfactualReplay(log, period, bench.Fresh(1));
        var baseline = counterfactual.Play(practice.Unit, practice.Priority, new FixedStaffingPolicy());
        var played = policies.Select(each => (each.Name, Ledger: counterfactual.Play(unit, each.Priority, new FixedStaffingPolicy()))).ToList();
        var staffed =
            staffings.Select(each => (each.Name, Ledger: counterfactual.Play(practice.Unit, practice.Priority, each.Rule))).ToList();

        var observation = new ObservedOutcomes(log, unit, period);
        var (problems, correlation) = log.HasAdmissionTimes
            ? CalibrationCheck.Compare(unit, observation.Ledger, baseline)
            : (["There are no admission times to check against."], null);
        return new ShadowResult
        {
            Unit = unit.Id,
            From = log.At(period.From),
            To = log.At(period.To),
            Beds = unit.TotalBeds(),
            Verdict = !log.HasAdmissionTimes ? ConclusionWriter.Unchecked(unit.TotalBeds())
                : problems.Count > 0 ? ConclusionWriter.Untrusted(problems)
                : ConclusionWriter.Judge(unit, baseline, [.. played, .. staffed.Select(each => ($"{each.Name} staffing", each.Ledger))]),
            Calibration = new Calibration(
                problems.Count == 0, practice.Name, problems, correlation, EffectOf(unit, baseline, baseline).Classes),
            Observed = observation.Figures(),
            Policies = new(
                played.Zip(agreements, (each, agreement) => KeyValuePair.Create(each.Name, EffectOf(unit, each.Ledger, baseline) with
                {
                    Agreement = agreement.Share,
                    Choices = agreement.Choices,
                    Differences = [.. agreement.Differences.Take(5)],
                }))),
            Staffing = staffed.Count == 0
                ? null
                : new(staffed.Select(each => KeyValuePair.Create(each.Name, EffectOf(unit, each.Ledger, baseline)))),
            Model = fit.Findings,
            Notes = _notes,
            Pictures = observation.Pictures(baseline),
        };
    }

    private static PolicyEffect EffectOf(Unit unit, OutcomeTable ledger, OutcomeTable baseline) => new()
    {
        Cost = ledger.Of(OutcomeTotals.HourlyCost),
        CostChange = ledger.Change(baseline, OutcomeTotals.HourlyCost),
        WaitLonger =
        [
            .. unit.Classes.Where((_, c) => ledger.Change(baseline, OutcomeTotals.Wait, c).Mean >= ConclusionWriter.SlightMinutes).Select(c => c.Id),
        ],
        Classes = new(unit.Classes.Select((patients, c) => KeyValuePair.Create(patients.Id, new ClassEffect(
            ledger.Of(OutcomeTotals.Wait, c),
            ledger.Of(OutcomeTotals.LeftShare, c),
            patients.TargetMinutes is null ? null : ledger.Of(OutcomeTotals.TargetShare, c),
            ledger.Change(baseline, OutcomeTotals.Wait, c),
            ledger.Change(baseline, OutcomeTotals.LeftShare, c))))),
    };

    /// <summary>The ways in which staff might be choosing. They need not have kept the site file's guardrails.</summary>
    private static IEnumerable<CandidatePolicy> Habits(Unit unit)
    {
        var plain = unit with { Classes = [.. unit.Classes.Select(c => c with { Protected = false, MaxWaitMinutes = null })] };
        yield return new CandidatePolicy("most urgent first", plain, new AcuityPolicy());
        yield return new CandidatePolicy("most urgent first, within the longest allowed waits", unit, new AcuityPolicy());
        yield return new CandidatePolicy("first come, first served", plain, new FifoPolicy());
        yield return new CandidatePolicy("protected classes first, then first come, first served", unit, new FifoPolicy());
        foreach (var step in (int[])[2, 4])
        {
            var rates = unit.Classes.Select((_, c) => Math.Pow(step, -c));
            yield return new CandidatePolicy(
                $"longest wait first, counted {step} times over for each level of urgency", plain, new AccumulatingPolicy([.. rates]));
        }
    }

    private (CandidatePolicy Practice, List<StaffAgreement> Agreements) Agree(VisitLog log, EvaluationPeriod period, Unit unit, List<CandidatePolicy> policies)
    {
        var habits = Habits(unit).ToList();
        var (earlier, later) = (habits.ConvertAll(habit => new StaffAgreement(habit)), policies.ConvertAll(policy => new StaffAgreement(policy)));
        var (from, to) = (log.At(period.From), log.At(period.To));
        if (log.HasAdmissionTimes)
            StaffAgreement.Count(unit, events, arrived => arrived < from ? earlier : arrived < to ? later : [], Seeds.Stream(bench.Seed, 0));
        return (habits[earlier.Index().MaxBy(each => each.Item.Share ?? 0).Index], later);
    }

    private List<(string Name, TRule Rule)> Train<TRule>(
        Unit unit, PolicyKind kind, IReadOnlyList<string>? asked, string[] usual, RunContext part)
    {
        var (trained, names, own) = (new List<(string, TRule)>(), (asked ?? usual).Distinct().ToList(), unit.Choice(kind));
        foreach (var (index, name) in names.Index())
        {
            try
            {
                var choice = name == own.Name ? own : new PolicyChoice(name);
                trained.Add(
                    (name,
                        (TRule)PolicyPair.One(
                            site, unit, kind, choice, part.Part((double)index / names.Count, (index + 1.0) / names.Count)).Rule));
            }
            catch (InvalidInputException error) when (asked is null)
            {
                _notes.Add(error.Message);
            }
        }

        return trained;
    }
}
