using System.Globalization;

namespace Hospital.Policies.Input;

/// <summary>Rounds the numbers that go into a policy file.</summary>
internal static class Rounding
{
    /// <summary>Rounds to nine figures, so that the last bits of a maths library change neither a policy's version nor a tie.</summary>
    public static double ToNineFigures(double value) =>
        double.Parse(value.ToString("G9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
