namespace Hospital.Policies.Durations;

/// <summary>The spread of a length of time: a stay, or a patient's patience. Every time is in hours.</summary>
internal abstract class Distribution
{
    /// <summary>Infinite for a Lomax distribution of shape 1 or less.</summary>
    public abstract double MeanHours { get; }

    /// <summary>The time by which a share of the patients, from 0 to 1, are done (F⁻¹).</summary>
    public abstract double Quantile(double share);

    /// <summary>The rate at which those who have lasted this long end (h).</summary>
    public abstract double Hazard(double hours);

    /// <summary>The mean of the time cut off at a finite <paramref name="hours"/>: the integral of the survival function up to it.</summary>
    public abstract double MeanUpTo(double hours);
}
