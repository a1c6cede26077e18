using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Guardrail: a forecast that makes no sense is refused whole, and the policy keeps its own rates.</summary>
internal static class ForecastLimits
{
    /// <summary>Well under a week, so that no hour of the week is forecast twice.</summary>
    public const int MaxHours = 72;

    // Far beyond the busiest emergency department.
    private const double MaxPerHour = 1000;

    private const double MaxTimesBusiestHour = 10;

    // A ward's own rates leave out the patients whom other units send.
    private const double SlackPerHour = 10;

    private const double ShareTolerance = 0.01;

    /// <param name="unit">Whose arrivals they are.</param>
    /// <param name="perHour">Mean arrivals.</param>
    /// <param name="classShares">By class; or empty.</param>
    /// <returns>What is wrong with it, as a clause; null if nothing is.</returns>
    public static string? WhyRefused(Unit unit, ImmutableArray<double> perHour, ImmutableArray<double> classShares)
    {
        if (perHour.Length is 0 or > MaxHours)
            return $"it covers {perHour.Length} hours, and must cover from 1 to {MaxHours}";

        var most = MostPerHour(unit);
        foreach (var arrivals in perHour)
        {
            if (!IsWithin(arrivals, most))
                return $"it has {arrivals:0.#} arrivals in an hour, where only 0 to {most:0} are believed";
        }

        return classShares.IsEmpty || AreShares(classShares, unit) ? null : "its classes' shares do not add up to the whole";
    }

    // False for NaN too.
    private static bool IsWithin(double value, double most) => value >= 0 && value <= most;

    private static bool AreShares(ImmutableArray<double> shares, Unit unit) =>
        shares.Length == unit.Classes.Length && shares.All(share => share >= 0) && Math.Abs(shares.Sum() - 1) <= ShareTolerance;

    private static double MostPerHour(Unit unit)
    {
        if (unit.Classes.Any(patients => patients.Arrivals is null))
            return MaxPerHour;

        var busiestHour = unit.Classes.Sum(patients => patients.Arrivals!.Values.Max());
        return Math.Min(MaxPerHour, SlackPerHour + (MaxTimesBusiestHour * busiestHour));
    }
}
