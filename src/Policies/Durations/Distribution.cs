namespace Hospital.Policies.Durations;

/// <summary>The spread of a length of time: a stay, or a patient's patience. Every time is in hours.</summary>
internal abstract class Distribution
{
    private const double NegligibleShare = 1e-9;

    // The quantile at 1 is infinite for most distributions.
    private const double MaxFiniteShare = 1 - 1e-15;

    /// <summary>Infinite for a Lomax distribution of shape 1 or less.</summary>
    public abstract double MeanHours { get; }

    /// <summary>The time by which a share of the patients, from 0 to 1, are done (F⁻¹).</summary>
    public abstract double Quantile(double share);

    /// <summary>The share who last longer than this (1 − F).</summary>
    public abstract double Survival(double hours);

    /// <summary>The rate at which those who have lasted this long end (h).</summary>
    public abstract double Hazard(double hours);

    /// <summary>
    /// The mean of the time cut off at a finite <paramref name="hours"/>: the integral of the survival function up to it.
    /// </summary>
    public abstract double MeanUpTo(double hours);

    public virtual double Draw(Random random) => Quantile(random.NextDouble());

    /// <summary>Draws the rest of a time that is known to have lasted this long. Past the distribution's end, it starts afresh.</summary>
    public double DrawRest(double elapsedHours, Random random)
    {
        var shareStillGoing = Survival(elapsedHours);
        var isWithinDistribution = shareStillGoing > NegligibleShare;
        if (!isWithinDistribution)
            return Draw(random);

        var shareLastingLonger = shareStillGoing * (1 - random.NextDouble());
        var totalHours = Quantile(Math.Min(1 - shareLastingLonger, MaxFiniteShare));
        return Math.Max(0, totalHours - elapsedHours);
    }

    /// <summary>What a drawn time would have been with a higher mean and the same sd.</summary>
    public virtual double Lengthen(double hours, double extraMeanHours) => hours + extraMeanHours;
}
