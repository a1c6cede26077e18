using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Gate;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using Hospital.Training.Trainers;

namespace Hospital.Training.Racing;

/// <summary>Trains the policies that are entered in a race, and keeps what became of each.</summary>
internal sealed class RaceField(Unit unit, PolicyFile incumbent)
{
    private readonly OrderedDictionary<string, CandidateResult> _results = [];

    /// <summary>In order of entry.</summary>
    public IReadOnlyList<CandidateResult> Results => [.. _results.Values];

    /// <summary>The entries that fit the unit, and that differ from the incumbent and from every earlier entry.</summary>
    /// <exception cref="InvalidInputException">There is only one entry, and it does not fit.</exception>
    public List<PolicyFile> Train(IReadOnlyList<PolicyChoice> entries, RunContext context)
    {
        var challengers = new List<PolicyFile>();
        foreach (var (index, entry) in entries.Index())
        {
            var part = context.WithProgressStep(index, entries.Count);
            var policy = entries.Count == 1 ? new PolicyTrainer(part).Train(unit, entry) : TrainOneOfMany(entry, part);
            if (policy is null)
                continue;

            part.Progress(1);
            var twin = challengers.Prepend(incumbent).FirstOrDefault(earlier => MakesSameChoices(earlier, policy));
            if (twin is null)
                challengers.Add(policy);
            RecordUnraced(entry.Name, DescribeTwin(twin, policy));
        }

        return challengers;
    }

    public void Record(PolicyFile policy, PolicyEvidence evidence, string outcome) =>
        _results[policy.Name] = new CandidateResult(policy.Name, Estimate.Of(evidence.HourlyCost), outcome);

    private static string DescribeTwin(PolicyFile? twin, PolicyFile policy)
    {
        if (twin is null)
            return "";

        return twin.Name == policy.Name ? "the incumbent" : $"the same as {twin.Name} here";
    }

    private static bool MakesSameChoices(PolicyFile earlier, PolicyFile later)
    {
        var laterIsListedOrder = later.Rule is FixedOrderPolicy order && order.Places.SequenceEqual(order.Places.Order());
        return earlier.HasSameRuleAs(later) || (earlier.Rule is AcuityPolicy && laterIsListedOrder);
    }

    private PolicyFile? TrainOneOfMany(PolicyChoice entry, RunContext context)
    {
        try
        {
            // The notes of a whole field would drown the result.
            return new PolicyTrainer(context with { Note = _ => { } }).Train(unit, entry);
        }
        catch (InvalidInputException error)
        {
            var cause = error.InnerException?.Message ?? error.Message;
            RecordUnraced(entry.Name, $"does not fit: {cause.TrimEnd('.')}");
            return null;
        }
    }

    private void RecordUnraced(string name, string outcome) => _results[name] = new CandidateResult(name, Cost: null, outcome);
}
