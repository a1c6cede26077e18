namespace Hospital.Training.Counterfactuals;

/// <summary>What some patients went through, summed over one or more replays of the same history.</summary>
internal record struct OutcomeTotals
{
    /// <summary>In minutes, over those who got a bed.</summary>
    public static readonly Ratio Wait = new(totals => totals.WaitMinutes, totals => totals.Seen);

    /// <summary>In minutes, over those who got a bed and those who still waited at the end.</summary>
    public static readonly Ratio WaitSoFar = new(
        totals => totals.WaitMinutes + totals.StillWaitingMinutes, totals => totals.Seen + totals.StillWaiting);

    /// <summary>The part of <see cref="Wait"/> that was spent in line.</summary>
    public static readonly Ratio WaitInLine = new(totals => totals.InLineMinutes, totals => totals.Seen);

    public static readonly Ratio LeftShare = new(totals => totals.Left, totals => totals.Seen + totals.Left);
    public static readonly Ratio TargetShare = new(totals => totals.SeenInTarget, totals => totals.Seen + totals.Left);
    public static readonly Ratio OverflowShare = new(totals => totals.InOverflow, totals => totals.Seen);
    public static readonly Ratio HourlyCost = new(totals => totals.Cost, totals => totals.Hours);

    public double Seen { get; init; }

    public double SeenInTarget { get; init; }

    /// <summary>Of those who were seen.</summary>
    public double WaitMinutes { get; init; }

    /// <summary>Of those who were seen, once they could be called.</summary>
    public double InLineMinutes { get; init; }

    /// <summary>Those who were seen in an area that takes their class only as overflow.</summary>
    public double InOverflow { get; init; }

    public double Left { get; init; }

    public double StillWaiting { get; init; }

    public double StillWaitingMinutes { get; init; }

    public double Cost { get; set; }

    /// <summary>The time that the totals cover.</summary>
    public double Hours { get; set; }

    public static OutcomeTotals operator +(OutcomeTotals left, OutcomeTotals right) => new()
    {
        Seen = left.Seen + right.Seen,
        SeenInTarget = left.SeenInTarget + right.SeenInTarget,
        WaitMinutes = left.WaitMinutes + right.WaitMinutes,
        InLineMinutes = left.InLineMinutes + right.InLineMinutes,
        InOverflow = left.InOverflow + right.InOverflow,
        Left = left.Left + right.Left,
        StillWaiting = left.StillWaiting + right.StillWaiting,
        StillWaitingMinutes = left.StillWaitingMinutes + right.StillWaitingMinutes,
        Cost = left.Cost + right.Cost,
        Hours = left.Hours + right.Hours,
    };

    /// <summary>A figure that is one sum over another.</summary>
    public sealed record Ratio(Func<OutcomeTotals, double> Numerator, Func<OutcomeTotals, double> Denominator)
    {
        public double Of(OutcomeTotals totals) => Numerator(totals) / Denominator(totals);
    }
}
