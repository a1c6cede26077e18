using Hospital.Training.Crowding;

namespace Hospital.Training.Adp;

/// <summary>A state in which a policy must choose, and how much that choice matters to training.</summary>
/// <param name="Present">By class (x).</param>
/// <param name="InBed">By class (z). Without preemption, one bed is free; with it, all are.</param>
/// <param name="Weight">About 1 for a state that the unit often meets.</param>
internal sealed record DecisionState(int[] Present, int[] InBed, double Weight)
{
    /// <summary>The classes that the choice is between. Protected ones go first whatever the policy.</summary>
    public int[] Contenders(SlowdownChain chain)
    {
        return [.. chain.Classes.Where(c => !chain.Unit.Classes[c].Protected && NeedsBed(c))];

        bool NeedsBed(int c) => Present[c] > (chain.Unit.Preemptive ? 0 : InBed[c]);
    }
}
