using System.Globalization;

namespace Hospital.Policies.Input;

/// <summary>Rounds the numbers that go into a policy file.</summary>
internal static class Rounding
{
    /// <summary>Rounds to nine figures, so that the last bits of a maths library change neither a policy's version nor a tie.</summary>
    public static double ToNineFigures(double value) =>
        double.Parse(value.ToString("G9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>For large tables, which this keeps a third shorter.</summary>
    public static double ToSixFigures(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
