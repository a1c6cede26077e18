using NodaTime;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Follows the level from hour to hour, for one guess at how much it varies: a Kalman filter with Poisson counts.</summary>
internal sealed class LevelFilter
{
    /// <summary>A first day gives the level to about a third.</summary>
    private const double StartVariance = 0.1;

    /// <summary>The variance that an hour adds to each part.</summary>
    private readonly Level _hourlyVariance;

    // The rows of the parts' covariance matrix.
    private Level _withRush;
    private Level _withSpell;
    private Level _withDrift;

    /// <param name="rush">The standard deviation of that part.</param>
    /// <param name="spell">The same.</param>
    /// <param name="driftPerDay">The standard deviation of a day's change in that part.</param>
    public LevelFilter(double rush, double spell, double driftPerDay)
    {
        var left = Level.LeftAfterHour;
        _hourlyVariance = new Level(
            Rush: rush * rush * (1 - (left.Rush * left.Rush)),
            Spell: spell * spell * (1 - (left.Spell * left.Spell)),
            Drift: driftPerDay * driftPerDay / NodaConstants.HoursPerDay);
        _withRush = new Level(rush * rush, 0, 0);
        _withSpell = new Level(0, spell * spell, 0);
        _withDrift = new Level(0, 0, StartVariance);
    }

    /// <summary>For the coming hour.</summary>
    public Level Level { get; private set; }

    /// <summary>Takes the coming hour's count.</summary>
    /// <returns>How well it was foreseen: its Poisson log-likelihood, up to what is the same for every filter.</returns>
    public double Learn(int count, double calendarRate)
    {
        var expected = calendarRate * Math.Exp(Level.Sum);
        var likelihood = (count * Level.Sum) - expected;
        var withSum = _withRush + _withSpell + _withDrift;
        var variance = withSum.Sum;

        // The rate is taken to be gamma distributed, with this shape. So even a wild count moves it only by a logarithm.
        var shape = 1 / variance;
        var change = Math.Log((shape + count) / (shape + expected));
        var varianceLost = variance - (1 / (shape + expected));

        var gain = withSum * (1 / variance);
        Level += gain * change;
        _withRush += gain * (-gain.Rush * varianceLost);
        _withSpell += gain * (-gain.Spell * varianceLost);
        _withDrift += gain * (-gain.Drift * varianceLost);
        return likelihood;
    }

    public void PassHour()
    {
        var left = Level.LeftAfterHour;
        Level *= left;
        _withRush = (_withRush * left * left.Rush) + new Level(_hourlyVariance.Rush, 0, 0);
        _withSpell = (_withSpell * left * left.Spell) + new Level(0, _hourlyVariance.Spell, 0);
        _withDrift = (_withDrift * left * left.Drift) + new Level(0, 0, _hourlyVariance.Drift);
    }
}
