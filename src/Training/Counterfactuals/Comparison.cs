using Hospital.Training.Gate;
using Hospital.Training.Statistics;

namespace Hospital.Training.Counterfactuals;

/// <summary>
/// A replay held against another of the same patients. Its intervals hold how weeks differ, and the method's own error too.
/// </summary>
/// <remarks>Where a method takes a class, null means all of them together.</remarks>
/// <param name="Outcomes">Under the policy or the change.</param>
/// <param name="Baseline">Without it.</param>
internal sealed record Comparison(OutcomeTable Outcomes, OutcomeTable Baseline)
{
    /// <summary>The method may be out by this share of a change that it predicts.</summary>
    public double ErrorShare { get; init; }

    /// <summary>What happened, where the baseline stands for that. Whatever the baseline gets wrong of it counts as error.</summary>
    public OutcomeTable? Real { get; init; }

    /// <summary>Both replays get the same things wrong, so that counts against a level, and not again against a change.</summary>
    public bool SharesMisfit { get; init; }

    public Estimate Level(OutcomeTotals.Ratio figure, int? patientClass = null) =>
        Outcomes.Of(figure, patientClass).WidenedBy(ErrorWithMisfit(figure, patientClass));

    public Estimate Change(OutcomeTotals.Ratio figure, int? patientClass = null) =>
        Outcomes.ChangeFrom(Baseline, figure, patientClass).WidenedBy(Error(figure, patientClass));

    /// <summary>The outcomes for the gate, which is told of the method's error.</summary>
    public PolicyEvidence ToEvidence()
    {
        var evidence = Outcomes.ToEvidence();
        var classes = evidence.Classes.Select(
            (ofClass, patientClass) => ofClass with { WaitErrorMinutes = ErrorOfChange(OutcomeTotals.Wait, patientClass) });
        return evidence with { CostError = Error(OutcomeTotals.HourlyCost, patientClass: null), Classes = [.. classes] };
    }

    private static double Gap(OutcomeTable one, OutcomeTable other, OutcomeTotals.Ratio figure, int? patientClass) =>
        Math.Abs(one.Of(figure, patientClass).Mean - other.Of(figure, patientClass).Mean);

    private double Error(OutcomeTotals.Ratio figure, int? patientClass) =>
        SharesMisfit ? ErrorOfChange(figure, patientClass) : ErrorWithMisfit(figure, patientClass);

    private double ErrorWithMisfit(OutcomeTotals.Ratio figure, int? patientClass)
    {
        var misfit = Real is null ? 0 : Gap(Baseline, Real, figure, patientClass);
        return double.Hypot(ErrorOfChange(figure, patientClass), misfit);
    }

    /// <summary>A small change of the whole may be the sum of large changes of its classes, and is then as doubtful as they are.</summary>
    private double ErrorOfChange(OutcomeTotals.Ratio figure, int? patientClass)
    {
        var change = Gap(Outcomes, Baseline, figure, patientClass);
        if (patientClass is { } index)
            return ErrorShare * (figure == OutcomeTotals.Wait ? Math.Max(change, SpillOverMinutes(index)) : change);

        var parts = Outcomes.PartsByClass(figure).Zip(Baseline.PartsByClass(figure), (after, before) => after - before);
        return ErrorShare * Math.Max(change, Math.Sqrt(parts.Sum(part => part * part)));
    }

    /// <summary>
    /// Whatever moves other classes changes how often beds come free, and so moves this one a little, even if it always goes first.
    /// A replay does not follow that. It is taken as the class's time in line, times the share of all such time that moves.
    /// </summary>
    private double SpillOverMinutes(int patientClass)
    {
        var before = Baseline.PartsByClass(OutcomeTotals.WaitInLine).ToList();
        var moved = Outcomes.PartsByClass(OutcomeTotals.WaitInLine).Zip(before, (now, then) => Math.Abs(now - then)).Sum();
        var movedShare = moved > 0 ? Math.Min(1, moved / before.Sum()) : 0;
        return movedShare * Baseline.Of(OutcomeTotals.WaitInLine, patientClass).Mean;
    }
}
