namespace Hospital.Training.Fitting;

/// <summary>The durations of a <see cref="CensoredSample"/> that lie in one narrow range.</summary>
internal sealed class DurationBin(double fromHours, double toHours)
{
    private double _endedHours;
    private double _censoredHours;

    public double FromHours => fromHours;

    public double ToHours => toHours;

    /// <summary>How many ended in this range.</summary>
    public int Ended { get; private set; }

    /// <summary>How many were last seen in this range, and had not ended.</summary>
    public int Censored { get; private set; }

    public double MeanEndedHours => _endedHours / Math.Max(1, Ended);

    public double MeanCensoredHours => _censoredHours / Math.Max(1, Censored);

    public void Add(ObservedDuration duration)
    {
        if (duration.Ended)
        {
            Ended++;
            _endedHours += duration.Hours;
        }
        else
        {
            Censored++;
            _censoredHours += duration.Hours;
        }
    }
}
