using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Fitting;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Shadow;

/// <summary>Trains on the earlier part of a unit's history, and judges policies on the later part.</summary>
internal sealed class ShadowEvaluation(Site site, Unit stated, IReadOnlyList<UnitEvent> events, Bench bench)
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
        var period = Period.Of(log);
        var earlier = log.Until(period.From);
        var fit = SiteFit.Shortage(earlier) is { } why
            ? throw new InvalidInputException($"before the judged period, {why}")
            : new SiteFit(site).Add(earlier, Beds);
        var unit = fit.Site.FindUnit(stated.Id)!;
        _notes.AddRange(log.Notes);

        var policies = Train<IPriorityPolicy>(unit, PolicyKind.Priority, Priorities, UsualPriorities, bench.Part(0.1, 0.5))
            .Select(each => new Contestant(each.Name, unit, each.Rule)).ToList();
        var (practice, agreements) = Agree(log, period, unit, policies);
        var staffings = unit.PlansShifts() || Staffings is not null
            ? Train<IStaffingPolicy>(
                unit, PolicyKind.Staffing, Staffings, UsualStaffings, bench.Part(0.6, 0.8) with { Priority = practice.Priority })
            : [];

        var counterfactual = new Counterfactual(log, period, bench.Fresh(1));
        var baseline = counterfactual.Play(practice.Unit, practice.Priority, new UsualStaffing());
        var played = policies.Select(each => (each.Name, Ledger: counterfactual.Play(unit, each.Priority, new UsualStaffing()))).ToList();
        var staffed =
            staffings.Select(each => (each.Name, Ledger: counterfactual.Play(practice.Unit, practice.Priority, each.Rule))).ToList();

        var observation = new Observation(log, unit, period);
        var (problems, correlation) = log.HasAdmissionTimes
            ? SelfCheck.Compare(unit, observation.Ledger, baseline)
            : (["There are no admission times to check against."], null);
        return new ShadowResult
        {
            Unit = unit.Id,
            From = log.At(period.From),
            To = log.At(period.To),
            Beds = unit.TotalBeds(),
            Verdict = !log.HasAdmissionTimes ? Verdicts.Unchecked(unit.TotalBeds())
                : problems.Count > 0 ? Verdicts.Untrusted(problems)
                : Verdicts.Judge(unit, baseline, [.. played, .. staffed.Select(each => ($"{each.Name} staffing", each.Ledger))]),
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

    private static Effect EffectOf(Unit unit, Ledger ledger, Ledger baseline) => new()
    {
        Cost = ledger.Of(Totals.HourlyCost),
        CostChange = ledger.Change(baseline, Totals.HourlyCost),
        WaitLonger =
        [
            .. unit.Classes.Where((_, c) => ledger.Change(baseline, Totals.Wait, c).Mean >= Verdicts.SlightMinutes).Select(c => c.Id),
        ],
        Classes = new(unit.Classes.Select((patients, c) => KeyValuePair.Create(patients.Id, new ClassEffect(
            ledger.Of(Totals.Wait, c),
            ledger.Of(Totals.LeftShare, c),
            patients.TargetMinutes is null ? null : ledger.Of(Totals.TargetShare, c),
            ledger.Change(baseline, Totals.Wait, c),
            ledger.Change(baseline, Totals.LeftShare, c))))),
    };

    /// <summary>The ways in which staff might be choosing. They need not have kept the site file's guardrails.</summary>
    private static IEnumerable<Contestant> Habits(Unit unit)
    {
        var plain = unit with { Classes = [.. unit.Classes.Select(c => c with { Protected = false, MaxWaitMinutes = null })] };
        yield return new Contestant("most urgent first", plain, new ListedOrder());
        yield return new Contestant("most urgent first, within the longest allowed waits", unit, new ListedOrder());
        yield return new Contestant("first come, first served", plain, new LongestWait());
        yield return new Contestant("protected classes first, then first come, first served", unit, new LongestWait());
        foreach (var step in (int[])[2, 4])
        {
            var rates = unit.Classes.Select((_, c) => Math.Pow(step, -c));
            yield return new Contestant(
                $"longest wait first, counted {step} times over for each level of urgency", plain, new AccumulatingPriority([.. rates]));
        }
    }

    private (Contestant Practice, List<Agreement> Agreements) Agree(VisitLog log, Period period, Unit unit, List<Contestant> policies)
    {
        var habits = Habits(unit).ToList();
        var (earlier, later) = (habits.ConvertAll(habit => new Agreement(habit)), policies.ConvertAll(policy => new Agreement(policy)));
        var (from, to) = (log.At(period.From), log.At(period.To));
        if (log.HasAdmissionTimes)
            Agreement.Count(unit, events, arrived => arrived < from ? earlier : arrived < to ? later : [], Seeds.Stream(bench.Seed, 0));
        return (habits[earlier.Index().MaxBy(each => each.Item.Share ?? 0).Index], later);
    }

    private List<(string Name, TRule Rule)> Train<TRule>(
        Unit unit, PolicyKind kind, IReadOnlyList<string>? asked, string[] usual, Bench part)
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
