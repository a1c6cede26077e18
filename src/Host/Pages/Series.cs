namespace Hospital.Host.Pages;

public readonly record struct ChartPoint(double X, double Y);

/// <summary>The range of uncertainty about one point.</summary>
public readonly record struct ChartRange(double Low, double High);

/// <summary>A line of a chart.</summary>
/// <param name="Name">For the legend.</param>
/// <param name="Points">Those that are not numbers are skipped.</param>
/// <param name="Band">A range for each point, if they have them.</param>
public sealed record Series(string Name, IReadOnlyList<ChartPoint> Points, IReadOnlyList<ChartRange>? Band = null)
{
    /// <summary>The values that must fit on an axis.</summary>
    public IEnumerable<double> Heights => Points.Select(point => point.Y).Concat(Band?.Select(range => range.High) ?? []);
}
