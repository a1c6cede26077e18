namespace Hospital.Training.Fitting;

/// <summary>How near a simulated mean wait must be to the real one, to count as reproducing it.</summary>
internal static class WaitTolerance
{
    /// <summary>A class with fewer patients seen is too thin to check.</summary>
    public const int MinSeen = 30;

    public const double Minutes = 5;
    public const string InWords = "20% or 5 minutes";

    private const double Share = 0.2;

    public static bool Allows(double realMinutes, double simulatedMinutes) =>
        Math.Abs(simulatedMinutes - realMinutes) <= Math.Max(Minutes, Share * realMinutes);
}
