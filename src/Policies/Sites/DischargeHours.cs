using System.Collections.Immutable;
using static NodaTime.NodaConstants;

namespace Hospital.Policies.Sites;

/// <summary>When in the local day a class's stays end, as on a ward whose patients go home in the afternoon.</summary>
/// <param name="Shares">For each hour from midnight. They add up to 1.</param>
internal sealed record DischargeHours(ImmutableArray<double> Shares)
{
    /// <param name="weights">24, of which at least one is above 0.</param>
    public static DischargeHours FromWeights(IReadOnlyList<double> weights)
    {
        var total = weights.Sum();
        return new DischargeHours([.. weights.Select(weight => weight / total)]);
    }

    /// <summary>A stay ends on the date on which it would have anyway, or a day later if that would be before its start.</summary>
    /// <param name="startHours">On a scale whose whole days begin at local midnight, as is the result.</param>
    /// <param name="stayHours">As drawn.</param>
    /// <param name="timeOfDay">In hours from midnight.</param>
    public static double EndOfStay(double startHours, double stayHours, double timeOfDay)
    {
        var midnight = Math.Floor((startHours + stayHours) / HoursPerDay) * HoursPerDay;
        var end = midnight + timeOfDay;
        return end < startHours ? end + HoursPerDay : end;
    }

    /// <summary>A time of day, in hours from midnight. It is even within the hour.</summary>
    public double Draw(Random random)
    {
        var hour = 0;
        var shareLeft = random.NextDouble();
        while (hour < Shares.Length - 1 && shareLeft >= Shares[hour])
            shareLeft -= Shares[hour++];

        return hour + random.NextDouble();
    }
}
