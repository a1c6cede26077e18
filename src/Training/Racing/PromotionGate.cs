using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Racing;

/// <summary>What a challenger must show, over the same patients, to replace the incumbent.</summary>
internal sealed class PromotionGate(Unit unit, double toleranceMinutes)
{
    /// <summary>Why it may not, or null.</summary>
    public string? Objection(ImmutableArray<RunResult> challenger, ImmutableArray<RunResult> incumbent) => Harm(
        challenger, incumbent, cautious: true)
        ?? (Estimate.Difference(incumbent, challenger, run => run.Cost) is var saving && saving.Low() > 0
            ? null
            : $"its saving, {saving.Text()} an hour, is not clear of zero");

    /// <summary>What would rule it out at any cost, or null.</summary>
    /// <param name="challenger">Its runs.</param>
    /// <param name="incumbent">The incumbent's.</param>
    /// <param name="cautious">Doubt counts against it, as in the final. In a heat, doubt counts for it.</param>
    public string? Harm(ImmutableArray<RunResult> challenger, ImmutableArray<RunResult> incumbent, bool cautious)
    {
        if (challenger.Select(run => run.Fault).OfType<string>().FirstOrDefault() is { } fault)
            return fault.TrimEnd('.');

        foreach (var (c, patients) in unit.Classes.Index())
        {
            var longer = Estimate.Difference(challenger, incumbent, run => run.Classes[c].WaitMinutes);
            if (SimulationReport.IsStarved(challenger.Select(run => run.Classes[c]))
                && !SimulationReport.IsStarved(incumbent.Select(run => run.Classes[c])))
                return $"it hardly ever serves class {patients.Id}";
            if (patients.Protected && (cautious ? longer.High() : longer.Low()) > toleranceMinutes)
                return $"protected class {patients.Id} would wait {longer.Text()} minutes longer, and the tolerance is {toleranceMinutes}";
            if (WaitLimits.Wait(challenger, c, cautious ? 0 : -1) is var wait && wait > patients.MeanWaitLimitMinutes)
                return $"class {patients.Id} would wait {wait:0.#} minutes, over its limit of {patients.MeanWaitLimitMinutes:0.#}";
        }

        return null;
    }
}
