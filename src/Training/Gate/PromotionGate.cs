using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Gate;

/// <summary>The one judge of whether a challenger may replace the incumbent, for a race and for shadow evaluation alike.</summary>
/// <param name="Unit">Says which classes are protected, and which have a limit on their mean wait.</param>
/// <param name="ProtectedToleranceMinutes">How much longer a protected class may wait on average.</param>
internal sealed record PromotionGate(Unit Unit, double ProtectedToleranceMinutes)
{
    // Two equal policies differ by noise, so a share that leaves or is blocked needs some tolerance. It is a fifth of the
    // incumbent's share, but at least 1 and at most 25 patients in 10,000.
    private const double RelativeShareTolerance = 0.2;
    private const double MinShareTolerance = 0.0001;
    private const double MaxShareTolerance = 0.0025;
    private const double PerTenThousand = 10_000;

    // A policy that was tuned to a wait limit has half of its interval above it, so the interval may reach 3% further.
    // An incumbent breaks the limit only once its whole interval is beyond that, so noise cannot swap two policies back and forth.
    private const double WaitLimitMargin = 1.03;

    /// <summary>Two policies that make the same choices may still differ in cost by this much, from rounding.</summary>
    private const double RoundingError = 1e-9;

    public Doubt Doubt { get; init; } = Doubt.AgainstChallenger;

    /// <summary>The best of several challengers looks better than it is, so their intervals are widened for their number.</summary>
    public int PoliciesTried { get; init; } = 1;

    private double ConfidenceLevel => 1 - ((1 - Estimate.UsualLevel) / PoliciesTried);

    public GateVerdict Judge(PolicyEvidence challenger, PolicyEvidence incumbent)
    {
        if (FindHarm(challenger, incumbent) is { } refusal)
            return refusal;

        var saving = Saving(challenger, incumbent).Text();
        if (SavesClearly(challenger, incumbent))
            return new GateVerdict(GateRule.ClearSaving, $"it saves {saving} an hour");
        if (BrokenWaitLimit(incumbent) is not null)
            return new GateVerdict(GateRule.RestoresWaitLimits, "it keeps the wait limits");

        return new GateVerdict(GateRule.SavingNotClear, $"its saving, {saving} an hour, is not clear of zero");
    }

    /// <summary>In cost an hour; negative for a dearer challenger.</summary>
    public Estimate Saving(PolicyEvidence challenger, PolicyEvidence incumbent) =>
        Rise(from: challenger.HourlyCost, to: incumbent.HourlyCost).WidenedBy(challenger.CostError);

    public bool SavesClearly(PolicyEvidence challenger, PolicyEvidence incumbent) =>
        AssumedBenefit(Saving(challenger, incumbent)) > RoundingError;

    /// <summary>A clause on the first wait limit that the incumbent breaks beyond doubt, or null.</summary>
    public string? BrokenWaitLimit(PolicyEvidence incumbent)
    {
        foreach (var (patients, outcomes) in Unit.Classes.Zip(incumbent.Classes))
        {
            if (patients.MeanWaitLimitMinutes is not { } limit)
                continue;
            if (outcomes.IsStarved)
                return $"class {patients.Id} hardly ever gets a bed, though its wait limit is {limit:0.#} minutes";

            var wait = Interval(outcomes.WaitMinutes, Estimate.UsualLevel);
            if (wait.Low() > limit * WaitLimitMargin)
                return $"class {patients.Id} waits {wait.Text()} minutes, over its limit of {limit:0.#}";
        }

        return null;
    }

    private GateVerdict? FindHarm(PolicyEvidence challenger, PolicyEvidence incumbent)
    {
        var refusal = PolicyFailed(challenger) ?? QueueOverflowed(challenger);
        foreach (var (patients, after, before) in Unit.Classes.Zip(challenger.Classes, incumbent.Classes))
        {
            refusal ??= StarvesClass(patients, after, before);
            if (patients.Protected)
            {
                refusal ??= ProtectedPatientsWaitLonger(patients, after, before);
                refusal ??= ProtectedPatientsLeaveMoreOften(patients, after, before);
                refusal ??= ProtectedPatientsAreBlockedMoreOften(patients, after, before);
            }

            refusal ??= BreaksWaitLimit(patients, after);
        }

        return refusal;
    }

    private static GateVerdict? PolicyFailed(PolicyEvidence challenger) =>
        challenger.Fault is { } fault ? new GateVerdict(GateRule.PolicyFailed, fault.TrimEnd('.')) : null;

    private static GateVerdict? QueueOverflowed(PolicyEvidence challenger) =>
        challenger.Overflowed ? new GateVerdict(GateRule.QueueOverflowed, "a queue grew without bound under it") : null;

    private static GateVerdict? StarvesClass(PatientClass patients, ClassEvidence after, ClassEvidence before)
    {
        if (after.IsStarved && !before.IsStarved)
            return new GateVerdict(GateRule.StarvesClass, $"it hardly ever serves class {patients.Id}");

        return null;
    }

    private GateVerdict? ProtectedPatientsWaitLonger(PatientClass patients, ClassEvidence after, ClassEvidence before)
    {
        var rise = Rise(from: before.WaitMinutes, to: after.WaitMinutes).WidenedBy(after.WaitErrorMinutes);
        if (AssumedHarm(rise) <= ProtectedToleranceMinutes)
            return null;

        return new GateVerdict(
            GateRule.ProtectedPatientsWaitLonger,
            $"protected class {patients.Id} {WouldOrMight(rise, ProtectedToleranceMinutes)} wait {rise.Text()} minutes longer, "
                + $"and the tolerance is {ProtectedToleranceMinutes}");
    }

    private GateVerdict? ProtectedPatientsLeaveMoreOften(PatientClass patients, ClassEvidence after, ClassEvidence before)
    {
        var excess = ShareRisesTooFar("leave unseen", from: before.LeftShare, to: after.LeftShare);
        if (excess is null)
            return null;

        return new GateVerdict(GateRule.ProtectedPatientsLeaveMoreOften, $"protected class {patients.Id} {excess}");
    }

    private GateVerdict? ProtectedPatientsAreBlockedMoreOften(PatientClass patients, ClassEvidence after, ClassEvidence before)
    {
        var excess = ShareRisesTooFar("be blocked", from: before.BlockedShare, to: after.BlockedShare);
        if (excess is null)
            return null;

        return new GateVerdict(GateRule.ProtectedPatientsAreBlockedMoreOften, $"protected class {patients.Id} {excess}");
    }

    private GateVerdict? BreaksWaitLimit(PatientClass patients, ClassEvidence after)
    {
        if (patients.MeanWaitLimitMinutes is not { } limit)
            return null;
        if (after.IsStarved)
            return new GateVerdict(GateRule.BreaksWaitLimit, $"it hardly ever serves class {patients.Id}, which has a wait limit");

        var wait = Interval(after.WaitMinutes, ConfidenceLevel).WidenedBy(after.WaitErrorMinutes);
        var forecast = $"class {patients.Id} would wait {wait.Text()} minutes";
        if (wait.Low() > limit)
            return new GateVerdict(GateRule.BreaksWaitLimit, $"{forecast}, over its limit of {limit:0.#}");
        if (AssumedHarm(wait) > limit * WaitLimitMargin)
            return new GateVerdict(GateRule.BreaksWaitLimit, $"{forecast}, which is not clearly within its limit of {limit:0.#}");

        return null;
    }

    /// <summary>The rest of a clause, such as "would leave unseen more often, …"; null if the rise is within its tolerance.</summary>
    private string? ShareRisesTooFar(string fate, ImmutableArray<double> from, ImmutableArray<double> to)
    {
        var tolerance = Math.Clamp(RelativeShareTolerance * Estimate.Of(from).Mean, MinShareTolerance, MaxShareTolerance);
        var rise = Rise(from, to);
        if (AssumedHarm(rise) <= tolerance)
            return null;

        return $"{WouldOrMight(rise, tolerance)} {fate} more often, by {rise.Text(PerTenThousand)} patients in 10,000, "
            + $"and the tolerance is {PerTenThousand * tolerance:0.#}";
    }

    private double AssumedHarm(Estimate harm) => Doubt == Doubt.AgainstChallenger ? harm.High() : harm.Low();

    private double AssumedBenefit(Estimate benefit) => Doubt == Doubt.AgainstChallenger ? benefit.Low() : benefit.High();

    private Estimate Rise(ImmutableArray<double> from, ImmutableArray<double> to) =>
        Interval([.. to.Zip(from, (after, before) => after - before)], ConfidenceLevel);

    /// <summary>A lone sample says nothing of its own error. With none, nobody came who could be harmed, and the figure is 0.</summary>
    private static Estimate Interval(ImmutableArray<double> samples, double level)
    {
        var estimate = Estimate.Of(samples, level);
        return samples.Count(double.IsFinite) == 1 ? estimate with { HalfWidth = double.PositiveInfinity } : estimate;
    }

    private static string WouldOrMight(Estimate rise, double tolerance) => rise.Mean > tolerance ? "would" : "might";
}
