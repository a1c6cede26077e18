using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>The times that a live event or message may have.</summary>
/// <param name="Now">The clock's time.</param>
/// <param name="SteadyNow">What it would be had the clock never stepped back.</param>
/// <param name="LateDays">The site file's.</param>
internal readonly record struct Timeliness(Instant Now, Instant SteadyNow, int LateDays)
{
    /// <summary>How far a sender's clock may be ahead of ours.</summary>
    private static readonly Duration MaxClockSkew = Duration.FromMinutes(10);

    public Instant Oldest => Now - Duration.FromDays(LateDays);

    public Instant Newest => SteadyNow + MaxClockSkew;

    /// <summary>Null if the time is acceptable.</summary>
    public string? WhyUntimely(Instant at, Func<bool> isAboutOpenVisit)
    {
        if (at > Newest)
            return $"at is {at}, over {MaxClockSkew.TotalMinutes} minutes in the future; check the sender's clock and time zone.";
        if (at < Oldest && !isAboutOpenVisit())
            return $"at is {at}, older than lateDays ({LateDays}) with no open visit; use \"hospital replay\" for history.";

        return null;
    }
}
