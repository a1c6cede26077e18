namespace Hospital.Host.Pages;

/// <summary>The two axes of a chart, and where points fall between them, in the units of its viewBox.</summary>
public sealed class Plot
{
    public const int Left = 44;
    public const int Top = 8;
    public const int UsualWidth = 480;
    public const int UsualBottom = 188;

    /// <summary>Leaves room for the ticks' labels and the axis's own.</summary>
    public const int UsualHeight = 230;

    private const int RightMargin = 24;

    /// <summary>The axis reaches at least this, so that a line near zero looks flat.</summary>
    private const double MinTopValue = 1;

    public Plot(IEnumerable<double> xs, IEnumerable<double> ys, double? xStep, int width = UsualWidth, int bottom = UsualBottom)
    {
        Right = width - RightMargin;
        X = new Axis(xs, Left, Right, xStep);
        Y = new Axis(ys.Append(MinTopValue), bottom, Top);
    }

    public int Right { get; }

    public Axis X { get; }

    public Axis Y { get; }

    /// <summary>As SVG's <c>points</c>. Those that are not numbers are skipped.</summary>
    public string Coordinates(IEnumerable<ChartPoint> points)
    {
        var drawable = points.Where(point => double.IsFinite(point.Y));
        return string.Join(' ', drawable.Select(point => $"{X.At(point.X)},{Y.At(point.Y)}"));
    }

    /// <summary>Along the top of a line's band, and back along its bottom.</summary>
    public string BandOutline(Series line)
    {
        var top = line.Points.Zip(line.Band ?? [], (point, range) => point with { Y = range.High });
        var bottom = line.Points.Zip(line.Band ?? [], (point, range) => point with { Y = range.Low });
        return Coordinates(top.Concat(bottom.Reverse()));
    }
}
