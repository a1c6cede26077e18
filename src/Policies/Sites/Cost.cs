namespace Hospital.Policies.Sites;

/// <summary>
/// What a class costs: <c>Waiting × (number waiting)^Exponent + InBed × (number in beds)</c> an hour,
/// and the others once for each such patient.
/// </summary>
internal sealed record Cost(double Waiting, double Exponent, double InBed, double Leaving, double Late, double Blocked, double Overflow = 0)
{
    private const double HoursThatLeavingCosts = 6;

    /// <summary>An hour's wait costs 1 for the last class, and 1 more for each rank above it.</summary>
    /// <param name="rank">From 0 for the most urgent.</param>
    /// <param name="classes">How many the unit has.</param>
    /// <param name="hasTarget">Being late costs nothing without a target.</param>
    public static Cost Default(int rank, int classes, bool hasTarget)
    {
        double waiting = classes - rank;
        var leaving = HoursThatLeavingCosts * waiting;
        var late = hasTarget ? waiting : 0;
        return new Cost(waiting, Exponent: 1, InBed: 0, leaving, late, Blocked: 0);
    }
}
