using Hospital.Policies.Sites;

namespace Hospital;

/// <summary>Says which class gets the next bed, once the protected and the overdue have had their turn.</summary>
public sealed class CustomPriorityPolicy : CustomPolicy
{
    /// <summary>
    /// Scores a class that has somebody waiting. The longest waiter of the highest goes next, and a tie goes to the more urgent class.
    /// It is asked again for each place in the queue, after each event and every five minutes.
    /// </summary>
    /// <remarks>If it throws or returns NaN, that decision is made by <c>acuity</c>, and says so.</remarks>
    public required Func<PriorityContext, double> Score
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    internal override CustomRule ToRule() => new(Name, Version, PolicyKind.Priority, new CustomPriorityRule(this));
}
