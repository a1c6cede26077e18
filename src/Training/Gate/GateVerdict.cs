namespace Hospital.Training.Gate;

/// <summary>Whether a challenger may replace the incumbent, and why.</summary>
/// <param name="Rule">The rule that decided.</param>
/// <param name="Reason">A clause about the challenger, such as "it hardly ever serves class 5".</param>
internal sealed record GateVerdict(GateRule Rule, string Reason)
{
    public bool Passed => Rule is GateRule.ClearSaving or GateRule.RestoresWaitLimits;

    /// <summary>It is refused whatever it would save.</summary>
    public bool IsUnsafe => !Passed && Rule != GateRule.SavingNotClear;
}
