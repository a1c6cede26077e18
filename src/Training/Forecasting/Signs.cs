namespace Hospital.Training.Forecasting;

/// <summary>What is unusual about a moment, and may make a forecast's formula err. Each is 0 on an ordinary day.</summary>
/// <param name="Upstream">The patients in other units who are likely to ask for a bed here, beyond the usual.</param>
/// <param name="PaceOfHours">The departures of the last hours, beyond those that were expected.</param>
/// <param name="PaceOfDays">The same over the last days.</param>
/// <param name="Crowding">The patients who are here, beyond the usual at this time of day.</param>
internal readonly record struct Signs(double Upstream, double PaceOfHours, double PaceOfDays, double Crowding)
{
    public const int ForArrivalsCount = 1;
    public const int ForStaysCount = 3;

    public double[] ForArrivals => [Upstream];

    public double[] ForStays => [PaceOfHours, PaceOfDays, Crowding];
}
