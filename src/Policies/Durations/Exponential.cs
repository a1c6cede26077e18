namespace Hospital.Policies.Durations;

/// <summary>A time that is as likely to end in the next minute however long it has lasted.</summary>
internal sealed class Exponential(double meanHours) : Distribution
{
    public override double MeanHours => meanHours;

    public override double Quantile(double share) => -meanHours * Math.Log(1 - share);

    public override double Hazard(double hours) => 1 / meanHours;

    public override double MeanUpTo(double hours) => meanHours * (1 - Math.Exp(-hours / meanHours));

    public override double Survival(double hours) => Math.Exp(-hours / meanHours);

    // The same as the base method, but here the call to Quantile is not virtual. The simulator makes it for every patient.
    public override double Draw(Random random) => Quantile(random.NextDouble());
}
