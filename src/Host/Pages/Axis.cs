using System.Globalization;

namespace Hospital.Host.Pages;

/// <summary>A line of a chart.</summary>
/// <param name="Name">For the legend.</param>
/// <param name="Points">Those that are not numbers are skipped.</param>
/// <param name="Band">The low and the high of each point, if it has them.</param>
public sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points, IReadOnlyList<(double Low, double High)>? Band = null)
{
    public static Series Of(string name, IEnumerable<double> values, double firstX = 0) =>
        new(name, [.. values.Select((y, i) => (firstX + i, y))]);
}

/// <summary>A row of a chart of intervals. <paramref name="Group"/> heads the rows that share it.</summary>
public sealed record Interval(string Group, string Name, double Mean, double HalfWidth);

/// <summary>Maps values to a stretch of a chart, with round ticks.</summary>
internal sealed class Axis
{
    private readonly double _low;
    private readonly double _high;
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
        var rough = finite.Max() - finite.Min() is > 1e-9 and var range ? range / 5 : 1;
        var magnitude = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        _step = step ?? (magnitude * (rough / magnitude) switch { > 5 => 10, > 2 => 5, > 1 => 2, _ => 1 });
        _low = _step * Math.Floor((finite.Min() / _step) + 1e-9);
        _high = Math.Max(_low + _step, _step * Math.Ceiling((finite.Max() / _step) - 1e-9));
        (_from, _to) = (from, to);
    }

    public IEnumerable<double> Ticks =>
        Enumerable.Range(0, (int)Math.Round((_high - _low) / _step) + 1).Select(tick => _low + (tick * _step));

    public static string Label(double value) => value.ToString("#,0.###", CultureInfo.InvariantCulture);

    public double At(double value) => Math.Round(double.Lerp(_from, _to, (value - _low) / (_high - _low)), 1);
}
