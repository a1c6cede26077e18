using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// A custom policy is not in the journal, so only a program that has it can follow its advice. This says when a setup must therefore
/// carry the sequences, and have the advice made afresh.
/// </summary>
internal static class CustomPolicyHandover
{
    /// <summary>For an engine just read from the journal: the code was missing, or did not answer as it had before.</summary>
    public static bool IsOutOfStep(SiteEngine engine, IJournal journal)
    {
        if (engine.MissingCode.Any)
            return true;
        if (engine.Configuration?.CustomPolicies().Any() != true)
            return false;

        var stored = journal.LastSequences();
        return SequencesOf(engine).Any(own => stored.GetValueOrDefault(own.Key, own.Value) != own.Value);
    }

    /// <summary>From then on, <c>audit</c> should be able to do without that policy.</summary>
    public static bool RetiresPolicy(SiteEngine engine, SiteConfiguration next) =>
        engine.Configuration?.CustomPolicies().Except(next.Policies).Any() == true;

    /// <summary>The last sequence of each stream, by the engine's own count.</summary>
    public static Dictionary<string, long> SequencesOf(SiteEngine engine)
    {
        var sequences = new Dictionary<string, long>();
        foreach (var unit in engine.Save().Units)
        {
            sequences[unit.Id] = unit.Sequence;
            sequences[DecisionStreams.OfChallenger(unit.Id)] = unit.ChallengerSequence;
        }

        return sequences;
    }
}
