namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>The arrivals to expect in each of some <see cref="LocalHours"/>.</summary>
internal interface IArrivalRates
{
    double InHour(int hour);
}

internal static class ArrivalRates
{
    /// <summary>In each of the hours that follow a moment, which need not be a whole hour.</summary>
    public static double[] After(this IArrivalRates rates, double start, int hours)
    {
        var first = (int)start;
        var whole = Enumerable.Range(first, hours + 1).Select(rates.InHour).ToArray();
        return [.. Enumerable.Range(0, hours).Select(hour => double.Lerp(whole[hour], whole[hour + 1], start - first))];
    }
}
