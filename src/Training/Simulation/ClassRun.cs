namespace Hospital.Training.Simulation;

/// <summary>One class in one run. Costs and head counts are averages over time. A figure over nobody is not a number.</summary>
internal sealed record ClassRun
{
    public required long Came { get; init; }

    /// <summary>Those who got a bed.</summary>
    public required long Seen { get; init; }

    /// <summary>For each hour.</summary>
    public required double Cost { get; init; }

    public required double Waiting { get; init; }

    /// <summary>The same over the first half of the run, which shows whether the queue is growing.</summary>
    public required double FirstHalfWaiting { get; init; }

    public required double InBed { get; init; }

    /// <summary>Those in beds who wait for one in another unit. Null for a unit that was run alone.</summary>
    public double? Boarding { get; init; }

    /// <summary>The mean over those who got a bed.</summary>
    public required double WaitMinutes { get; init; }

    /// <summary>The mean over those who got a bed and those who still waited as the run ended.</summary>
    public required double WaitSoFarMinutes { get; init; }

    /// <summary>The 90th percentile over those who got a bed.</summary>
    public required double Wait90Minutes { get; init; }

    public required double WithinTargetShare { get; init; }

    /// <summary>Of those who either got a bed or left.</summary>
    public required double LeftShare { get; init; }

    /// <summary>Of those who got a bed, the share for whom it was in an overflow area.</summary>
    public double OverflowShare { get; init; }

    /// <summary>Of those who came.</summary>
    public required double BlockedShare { get; init; }
}
