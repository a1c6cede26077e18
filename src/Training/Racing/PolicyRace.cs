using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Gate;
using Hospital.Training.Simulation;

namespace Hospital.Training.Racing;

/// <summary>
/// Trains a field of policies, drops the clear losers in two heats, and holds the best against the incumbent on fresh patients.
/// </summary>
internal sealed class PolicyRace
{
    private const int FirstHeatPatients = 160_000;
    private const int SecondHeatPatients = 800_000;
    private const int SecondHeatPlaces = 6;
    private const int FinalPatients = 2_000_000;
    private const int FinalRuns = 24;

    private const double ProgressAfterTraining = 0.6;
    private const double ProgressAfterHeats = 0.85;

    private readonly PolicyFile _incumbent;
    private readonly PromotionGate _gate;
    private readonly RunContext _context;
    private readonly RaceField _field;
    private readonly Heat _firstHeat;
    private readonly Heat _secondHeat;
    private readonly RaceStage _final;

    public PolicyRace(Unit unit, PolicyKind kind, PolicyFile incumbent, PromotionGate gate, RunContext context)
    {
        _incumbent = incumbent;
        _gate = gate;
        _context = context;
        _field = new RaceField(unit, incumbent);

        var firstStage = new RaceStage(Experiment.OfSize(unit, FirstHeatPatients, context.WithDerivedSeed(stream: 1)), kind);
        var secondStage = new RaceStage(Experiment.OfSize(unit, SecondHeatPatients, context.WithDerivedSeed(stream: 2)), kind);
        _firstHeat = new Heat(number: 1, firstStage, gate, incumbent, _field);
        _secondHeat = new Heat(number: 2, secondStage, gate, incumbent, _field);
        _final = new RaceStage(Experiment.OfSize(unit, FinalPatients, context.WithDerivedSeed(stream: 3), FinalRuns), kind);
    }

    /// <summary>
    /// Every policy of a kind, the custom ones last, but none that is for holds and overflow where the unit allows neither.
    /// The limits on moves carry over, and other options do not.
    /// </summary>
    public static IEnumerable<PolicyChoice> AllEntries(Unit unit, PolicyKind kind) => PolicyCatalogue.All
        .Where(listing => listing.Kind == kind && (unit.AllowsHoldsOrOverflow || !listing.ChoosesPlaces))
        .Select(listing => listing.Name)
        .Concat(unit.CustomRules.All.Where(rule => rule.Kind == kind).Select(rule => rule.Name))
        .Select(name => new PolicyChoice(name));

    public RaceResult Run(IReadOnlyList<PolicyChoice> entries)
    {
        var challengers = _field.Train(entries, _context.WithProgressBetween(0, ProgressAfterTraining));
        return RunTrained(challengers);
    }

    /// <summary>Races policies that are already trained, the simplest first.</summary>
    public RaceResult RunTrained(List<PolicyFile> challengers)
    {
        if (challengers.Count == 0)
            return IncumbentStays(best: null, $"{_incumbent.Name} stays, because no other policy fits and differs from it.");

        var (best, verdict) = FindBest(challengers);
        if (!verdict.Passed)
            return IncumbentStays(best, $"{_incumbent.Name} stays. The best challenger was {best.Name}, but {verdict.Reason}.");

        return new RaceResult(best, new RaceReport(_incumbent.Name, Passed: true, DescribeWin(best, verdict), _field.Results));
    }

    /// <summary>
    /// The cheapest policy is often the one nearest a limit, so a finalist that proves unsafe gives its place to the next best.
    /// The first safe one ends the race, which so has only one chance to mistake noise for a saving.
    /// </summary>
    private Finalist FindBest(List<PolicyFile> challengers)
    {
        var favourite = RunHeatsAndFinal(challengers);
        var latest = favourite;
        var remaining = challengers.ToList();
        while (latest.Verdict.IsUnsafe)
        {
            remaining.Remove(latest.Policy);
            remaining.RemoveAll(challenger => _firstHeat.HasRuledOut(challenger) || _secondHeat.HasRuledOut(challenger));
            if (remaining.Count == 0)
                break;

            latest = RunHeatsAndFinal(remaining);
        }

        return latest.Verdict.Passed ? latest : favourite;
    }

    private Finalist RunHeatsAndFinal(List<PolicyFile> challengers)
    {
        var qualifiers = _firstHeat.Run(challengers, SecondHeatPlaces);
        var finalist = _secondHeat.Run(qualifiers, places: 1).Single();
        _context.Progress(ProgressAfterHeats);

        var evidence = _final.EvidenceOf(finalist);
        var verdict = _gate.Judge(evidence, _final.EvidenceOf(_incumbent));
        _field.Record(finalist, evidence, verdict.Passed ? "won" : $"lost the final: {verdict.Reason}");
        return new Finalist(finalist, verdict);
    }

    private string DescribeWin(PolicyFile winner, GateVerdict verdict)
    {
        var before = _final.EvidenceOf(_incumbent);
        var saving = _gate.Saving(_final.EvidenceOf(winner), before);
        if (verdict.Rule == GateRule.ClearSaving)
        {
            var percent = 100 * saving.Mean / _final.MeanCost(_incumbent);
            return $"{winner.Name} saves {saving.Text()} an hour against {_incumbent.Name}, or {percent:0.#}%.";
        }

        var extraCost = saving with { Mean = -saving.Mean };
        var price = extraCost.Low() > 0 ? $"It costs {extraCost.Text()} an hour more." : "It costs about the same.";
        return $"{winner.Name} keeps the wait limits, whereas under {_incumbent.Name} {_gate.BrokenWaitLimit(before)}. {price}";
    }

    private RaceResult IncumbentStays(PolicyFile? best, string why)
    {
        var warning = WaitLimitWarning();
        var report = new RaceReport(_incumbent.Name, Passed: false, warning is null ? why : $"{why} {warning}", _field.Results);
        return new RaceResult(best, report) { WaitLimitWarning = warning };
    }

    private string? WaitLimitWarning()
    {
        // A race with no challenger has simulated nothing yet, and need not for a unit without limits.
        if (_gate.Unit.Classes.All(patients => patients.MeanWaitLimitMinutes is null))
            return null;
        if (_gate.BrokenWaitLimit(_final.EvidenceOf(_incumbent)) is not { } breach)
            return null;

        return $"Under {_incumbent.Name} {breach}, and no policy that was tried keeps the wait limits safely.";
    }

    private sealed record Finalist(PolicyFile Policy, GateVerdict Verdict);
}
