using System.Collections.Immutable;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using Hospital.Training.Trainers;

namespace Hospital.Training.Racing;

/// <summary>How one policy fared. Its cost is from the last heat that it ran in.</summary>
internal sealed record CandidateResult(string Name, Estimate? Cost, string Outcome);

/// <param name="Incumbent">Its name.</param>
/// <param name="Passed">The best challenger may replace it.</param>
/// <param name="Why">In a sentence.</param>
/// <param name="Field">Every policy that was entered.</param>
internal sealed record RaceReport(string Incumbent, bool Passed, string Why, IReadOnlyList<CandidateResult> Field);

/// <summary>
/// Trains a field of policies, drops the clear losers in heats, and holds the best against the incumbent on fresh patients.
/// </summary>
internal sealed class PolicyRace(Unit unit, PolicyKind kind, PolicyFile incumbent, PromotionGate gate, RunContext bench)
{
    private const int FinalPatients = 2_000_000;
    private const int FinalRuns = 24;
    private const int MostInSecondHeat = 6;

    /// <summary>A policy that is listed earlier is simpler, and wins if it is this close.</summary>
    private const double Close = 1.0025;

    private readonly OrderedDictionary<string, CandidateResult> _field = [];

    /// <summary>Every policy of a kind. The limits on moves carry over, and other options do not.</summary>
    public static IEnumerable<PolicyChoice> Everyone(PolicyKind kind) =>
        PolicyCatalogue.All.Where(listing => listing.Kind == kind).Select(listing => new PolicyChoice(listing.Name));

    /// <returns>The best challenger, whether or not it passed; null if no policy differs from the incumbent.</returns>
    public (PolicyFile? Best, RaceReport Report) Run(IReadOnlyList<PolicyChoice> entries)
    {
        var trained = entries.Select((choice, index) =>
            Train(choice, entries.Count, bench.Part(0.6 * index / entries.Count, 0.6 * (index + 1) / entries.Count)))
            .OfType<PolicyFile>().ToList();
        var runners = trained.FindAll(file => Differs(file, trained));
        runners = Heat(Heat(runners, 160_000, stream: 1, MostInSecondHeat), 800_000, stream: 2, most: 1);
        bench.Progress(0.85);
        if (runners is not [var best])
            return (null, new RaceReport(
                incumbent.Name, false, $"{incumbent.Name} stays, because no other policy fits and differs from it.", [.. _field.Values]));

        var final = Experiment.OfSize(unit, FinalPatients, bench.Fresh(3), FinalRuns);
        var (before, after) = (Simulate(final, incumbent), Simulate(final, best));
        var objection = gate.Objection(after, before);
        var (was, saving) = (before.Average(run => run.Cost), Estimate.Difference(before, after, run => run.Cost));
        Place(best, after, objection is null ? "won" : $"lost the final: {objection}");
        return (best, new RaceReport(
            incumbent.Name,
            objection is null,
            objection is null
                ? $"{best.Name} saves {saving.Text()} an hour against {incumbent.Name}, or {100 * saving.Mean / was:0.#}%."
                : $"{incumbent.Name} stays. The best challenger was {best.Name}, but {objection}.",
            [.. _field.Values]));
    }

    private PolicyFile? Train(PolicyChoice choice, int entries, RunContext part)
    {
        try
        {
            // What each of a whole field found would drown the result.
            var file = new PolicyTrainer(entries == 1 ? part : part with { Note = _ => { } }).Train(unit, choice);
            _field[choice.Name] = new CandidateResult(choice.Name, null, "");
            part.Progress(1);
            return file;
        }
        catch (InvalidInputException error) when (entries > 1)
        {
            _field[choice.Name] = new CandidateResult(
                choice.Name, null, $"does not fit: {error.InnerException?.Message ?? error.Message}".TrimEnd('.'));
            return null;
        }
    }

    private bool Differs(PolicyFile file, List<PolicyFile> trained)
    {
        var twin = trained.TakeWhile(other => other != file).Prepend(incumbent).FirstOrDefault(other => Same(other, file));
        if (twin is not null)
            _field[file.Name] = new CandidateResult(file.Name, null, twin.Name == file.Name ? "the incumbent" : $"the same as {twin.Name} here");
        return twin is null;

        static bool Same(PolicyFile one, PolicyFile other) =>
            one.HasRuleOf(other)
                || (one.Rule is AcuityPolicy && other.Rule is FixedOrderPolicy { Places: var places } && places.SequenceEqual(places.Order()));
    }

    /// <summary>Those that go on: the harmless before the harmful, and none that is clearly dearer than the leader.</summary>
    private List<PolicyFile> Heat(List<PolicyFile> runners, int patients, int stream, int most)
    {
        if (runners.Count <= 1)
            return runners;

        var experiment = Experiment.OfSize(unit, patients, bench.Fresh(stream));
        var held = Simulate(experiment, incumbent);
        var results = runners.Select(file => (File: file, Runs: Simulate(experiment, file)))
            .Select(each =>
                (each.File, each.Runs, Cost: each.Runs.Average(run => run.Cost), Harm: gate.Harm(each.Runs, held, cautious: false)))
            .ToList();
        var eligible = results.Exists(each => each.Harm is null) ? results.FindAll(each => each.Harm is null) : results;
        var leader = eligible.MinBy(each => each.Cost);
        var through = eligible.Where(each =>
            each.Cost <= leader.Cost * Close || Estimate.Difference(each.Runs, leader.Runs, run => run.Cost).Low() <= 0)
            .OrderBy(each => Math.Max(each.Cost, leader.Cost * Close)).Take(most).Select(each => each.File).ToList();
        foreach (var each in results)
            Place(
                each.File,
                each.Runs,
                each.Harm is not null ? $"ruled out: {each.Harm}" : $"no better than {through[0].Name} in heat {stream}");
        return runners.FindAll(through.Contains);
    }

    private ImmutableArray<RunResult> Simulate(Experiment experiment, PolicyFile file) =>
        kind == PolicyKind.Priority
            ? experiment.Run((IPriorityPolicy)file.Rule, bench.Staffing)
            : experiment.Run(bench.Priority, (IStaffingPolicy)file.Rule);

    private void Place(PolicyFile file, ImmutableArray<RunResult> runs, string outcome) =>
        _field[file.Name] = new CandidateResult(file.Name, Estimate.Of(runs.Select(run => run.Cost)), outcome);
}
