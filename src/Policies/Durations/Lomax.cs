namespace Hospital.Policies.Durations;

/// <summary>A heavy tail: the longer a patient has lasted, the less likely they are to go.</summary>
internal sealed class Lomax(double shape, double scaleHours) : Distribution
{
    public override double MeanHours => shape > 1 ? scaleHours / (shape - 1) : double.PositiveInfinity;

    public override double Quantile(double share) => scaleHours * (Math.Pow(1 - share, -1 / shape) - 1);

    public override double Hazard(double hours) => shape / (scaleHours + hours);

    public override double MeanUpTo(double hours)
    {
        var scaled = 1 + (hours / scaleHours);
        if (shape == 1)
            return scaleHours * Math.Log(scaled);

        return scaleHours * (1 - Math.Pow(scaled, 1 - shape)) / (shape - 1);
    }

    public override double Survival(double hours) => Math.Pow(1 + (hours / scaleHours), -shape);
}
