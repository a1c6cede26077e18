namespace Hospital.Benchmarks;

/// <summary>A measurement, beside a baseline from the same run or a stated budget.</summary>
internal sealed record Figure(string What, double Measured, string Unit, string Against, double Baseline)
{
    /// <summary>The least that the ratio may be.</summary>
    public double? AtLeast { get; init; }

    /// <summary>The most that the ratio may be.</summary>
    public double? AtMost { get; init; }

    public bool Holds => !(Ratio < AtLeast) && !(Ratio > AtMost);

    public string[] Cells =>
    [
        What,
        $"{Number(Measured)} {Unit}",
        $"{Against}: {Number(Baseline)}",
        Number(Ratio),
        (AtLeast ?? AtMost) is { } limit ? $"{(AtLeast is null ? "≤" : "≥")} {limit}: {(Holds ? "holds" : "MISSED")}" : "",
    ];

    private double Ratio => Measured / Baseline;

    private static string Number(double value) => Math.Abs(value) >= 100 ? $"{value:N0}" : $"{value:G3}";
}
