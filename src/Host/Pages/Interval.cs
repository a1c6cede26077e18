namespace Hospital.Host.Pages;

/// <summary>A row of a chart of intervals. <paramref name="Group"/> heads the rows that share it.</summary>
public sealed record Interval(string Group, string Name, double Mean, double HalfWidth)
{
    private const double RoundingError = 1e-9;

    public double Low => Mean - HalfWidth;

    public double High => Mean + HalfWidth;

    public bool ExcludesZero => Math.Abs(Mean) > HalfWidth + RoundingError;
}
