namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>A factor on the arrivals of each kind of hour.</summary>
/// <param name="CellOf">An hour's kind; below 0 for one that this does not touch.</param>
/// <param name="Ratios">By kind.</param>
internal sealed record CalendarEffect(Func<LocalHour, int> CellOf, double[] Ratios)
{
    public const int NoCell = -1;

    public double At(LocalHour hour)
    {
        var cell = CellOf(hour);
        return cell >= 0 ? Ratios[cell] : 1;
    }
}
