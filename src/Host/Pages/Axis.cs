using System.Globalization;

namespace Hospital.Host.Pages;

/// <summary>Maps values to a stretch of a chart, with round ticks.</summary>
public sealed class Axis
{
    private const double RoundingError = 1e-9;
    private const int MaxStepsInRange = 5;

    private readonly double _lowestTick;
    private readonly double _highestTick;
    private readonly double _step;
    private readonly double _from;
    private readonly double _to;

    /// <param name="values">What must fit. Zero always does.</param>
    /// <param name="from">Where the lowest is drawn.</param>
    /// <param name="to">Where the highest is.</param>
    /// <param name="step">Between ticks; a round number if null.</param>
    public Axis(IEnumerable<double> values, double from, double to, double? step = null)
    {
        var finite = values.Where(double.IsFinite).Append(0).ToList();
        var min = finite.Min();
        var max = finite.Max();

        _step = step ?? RoundStep(max - min);
        _lowestTick = _step * Math.Floor((min / _step) + RoundingError);
        _highestTick = Math.Max(_lowestTick + _step, _step * Math.Ceiling((max / _step) - RoundingError));
        _from = from;
        _to = to;
    }

    public IEnumerable<double> Ticks
    {
        get
        {
            var steps = (int)Math.Round((_highestTick - _lowestTick) / _step);
            return Enumerable.Range(0, steps + 1).Select(tick => _lowestTick + (tick * _step));
        }
    }

    /// <summary>Where its own label is drawn.</summary>
    public double Middle => (_from + _to) / 2;

    public static string Label(double value) => value.ToString("#,0.###", CultureInfo.InvariantCulture);

    /// <summary>Where a value is drawn.</summary>
    public double At(double value)
    {
        var share = (value - _lowestTick) / (_highestTick - _lowestTick);
        return Math.Round(double.Lerp(_from, _to, share), digits: 1);
    }

    /// <summary>1, 2 or 5 times a power of ten.</summary>
    private static double RoundStep(double range)
    {
        var smallestStep = range > RoundingError ? range / MaxStepsInRange : 1;
        var powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(smallestStep)));
        var multiple = (smallestStep / powerOfTen) switch
        {
            > 5 => 10,
            > 2 => 5,
            > 1 => 2,
            _ => 1,
        };
        return powerOfTen * multiple;
    }
}
