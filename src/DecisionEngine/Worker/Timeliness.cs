using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>The times that a live event or message may have.</summary>
/// <param name="Now">The clock's time.</param>
/// <param name="SteadyNow">What it would be had the clock never stepped back.</param>
/// <param name="LateDays">The site file's.</param>
internal readonly record struct Timeliness(Instant Now, Instant SteadyNow, int LateDays)
{
    /// <summary>How far the clock has lately jumped ahead. That must not make a sound feed look too old.</summary>
    public Duration DoubtedLead { get; init; }

    public Instant Oldest => Now - DoubtedLead - Duration.FromDays(LateDays);

    public Instant Newest => SteadyNow + ClockSkew.Max;

    /// <summary>The pass of a repeated hour that is nearest the clock, unless that one is still to come.</summary>
    public Instant NearestPass(Instant firstPass, DateTimeZone zone)
    {
        var nearest = LocalTimes.NearestPass(firstPass, zone, Now);
        return nearest > Newest ? firstPass : nearest;
    }

    /// <summary>Null if the time is acceptable.</summary>
    public string? WhyUntimely(Instant at, Func<bool> isAboutOpenVisit)
    {
        if (at > Newest)
            return $"at is {at}, over {ClockSkew.Max.TotalMinutes} minutes in the future; check the sender's clock and time zone.";
        if (at < Oldest && !isAboutOpenVisit())
            return $"at is {at}, older than lateDays ({LateDays}) with no open visit; use \"hospital replay\" for history.";

        return null;
    }
}
