using System.Runtime.CompilerServices;
using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Planning;

/// <summary>A class whose turn it is, and why.</summary>
internal readonly record struct RankedClass(int Class, RankReason Reason)
{
    public QueueReason QueueReason => Reason switch
    {
        RankReason.Protected => QueueReason.Protected,
        RankReason.Overdue => QueueReason.Overdue,
        _ => QueueReason.Policy,
    };
}

/// <summary>Says whose turn it is: the protected, then the overdue, and only then the policy's choice.</summary>
internal sealed class ClassOrder(Unit unit, PriorityFallback policy)
{
    private readonly ProtectedFirst _protectedFirst = new(unit);
    private readonly OverdueNext _overdueNext = new(unit);

    public IndexSet ProtectedClasses => _protectedFirst.Classes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RankedClass First(IndexSet candidates, Occupancy occupancy, in PlanningTime time)
    {
        if (_protectedFirst.Pick(candidates) is { } protectedClass)
            return new RankedClass(protectedClass, RankReason.Protected);

        if (_overdueNext.Pick(candidates, occupancy, time.NowHours) is { } overdueClass)
            return new RankedClass(overdueClass, RankReason.Overdue);

        var chosen = candidates.IsSingle ? candidates.First : policy.Pick(candidates, new PriorityInput(occupancy, time));
        return new RankedClass(chosen, RankReason.Policy);
    }

    /// <summary>When time alone could next change whose turn it is, or end a hold; infinite for never.</summary>
    public double NextChangeHours(IUnitState state, double nowHours, bool policyHoldsBeds)
    {
        var unprotected = state.Occupancy.WaitingClasses.Without(ProtectedClasses);
        var nextOverdue = _overdueNext.NextOverdueHours(unprotected, state, nowHours);

        var policyHasAChoice = policyHoldsBeds || !(unprotected.IsEmpty || unprotected.IsSingle);
        return policyHasAChoice ? Math.Min(nextOverdue, NextReviewHours(nowHours)) : nextOverdue;
    }

    /// <summary>The next whole multiple of the policy's review period.</summary>
    private double NextReviewHours(double nowHours)
    {
        // At the very time of a review, rounding must not make that review the next one.
        const double RoundingSlack = 1e-8;

        if (policy.ReviewMinutes == 0)
            return double.PositiveInfinity;

        var periodHours = policy.ReviewMinutes / 60.0;
        var reviewsSoFar = Math.Floor((nowHours / periodHours) + RoundingSlack);
        return (reviewsSoFar + 1) * periodHours;
    }
}
