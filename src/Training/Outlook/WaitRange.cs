using Hospital.Policies.Input;
using NodaTime;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Outlook;

/// <summary>When a waiting patient will have a bed, four times in five, if they stay for it.</summary>
/// <param name="MadeAt">The time of the census that it goes on from.</param>
/// <param name="Earliest">One time in ten it is sooner.</param>
/// <param name="Latest">One time in ten it is later; or, if it is open-ended, more often.</param>
/// <param name="IsOpenEnded">The runs tell nothing beyond <paramref name="Latest"/>.</param>
internal sealed record WaitRange(Instant MadeAt, Instant Earliest, Instant Latest, bool IsOpenEnded)
{
    /// <summary>The share of waits that are to fall beyond each end.</summary>
    public const double TailShare = 0.1;

    private const int FinestStepMinutes = 5;

    public static WaitRange Of(Instant madeAt, IReadOnlyCollection<WaitEnd> runs)
    {
        var low = WaitEnd.Quantile(runs, TailShare);
        var high = WaitEnd.Quantile(runs, 1 - TailShare);
        return new WaitRange(madeAt, madeAt + Duration.FromHours(low.Hours), madeAt + Duration.FromHours(high.Hours), !high.GotBed);
    }

    /// <summary>As it is shown at a moment. Rounding never claims more than is known, so it only widens.</summary>
    public WaitRange RoundedAt(Instant now)
    {
        var low = RoundDown((Earliest - now).TotalMinutes);
        var minutesToLatest = (Latest - now).TotalMinutes;
        var high = IsOpenEnded ? RoundDown(minutesToLatest) : RoundUp(minutesToLatest);
        return this with { Earliest = now + Duration.FromMinutes(low), Latest = now + Duration.FromMinutes(high) };
    }

    public bool Holds(Instant admittedAt) => admittedAt >= Earliest && (IsOpenEnded || admittedAt <= Latest);

    /// <summary>What is left of it at a moment: "10 to 45 min", "under 2 h", "over 12 h".</summary>
    public string TextAt(Instant now)
    {
        // One that ends at once is given its shortest step, in which staff can act.
        if (now > Instant.Max(Latest, MadeAt + Duration.FromMinutes(FinestStepMinutes)))
            return "longer than expected";

        var rounded = RoundedAt(now);
        var low = (rounded.Earliest - now).TotalMinutes;
        var high = (rounded.Latest - now).TotalMinutes;
        if (IsOpenEnded)
            return low >= high ? $"over {Words(high)}" : $"{Words(low)} to over {Words(high)}";
        if (low == 0)
            return $"under {Words(high)}";

        return low == high ? $"about {Words(high)}" : Between(low, high);
    }

    private static string Between(double low, double high)
    {
        if (high < MinutesPerHour)
            return $"{low:0} to {Words(high)}";

        var areWholeHours = low % MinutesPerHour == 0 && high % MinutesPerHour == 0;
        return areWholeHours ? $"{low / MinutesPerHour:0} to {Words(high)}" : $"{Words(low)} to {Words(high)}";
    }

    // Never in days, which would round an end inward.
    private static string Words(double minutes) =>
        minutes < MinutesPerDay ? MessageText.Minutes(minutes) : $"{minutes / MinutesPerHour:0} h";

    private static double RoundDown(double minutes) => Math.Max(0, Math.Floor(minutes / StepAt(minutes)) * StepAt(minutes));

    private static double RoundUp(double minutes) => Math.Max(FinestStepMinutes, Math.Ceiling(minutes / StepAt(minutes)) * StepAt(minutes));

    private static int StepAt(double minutes) => minutes switch
    {
        < MinutesPerHour => FinestStepMinutes,
        < 2 * MinutesPerHour => 15,
        < 4 * MinutesPerHour => 30,
        _ => MinutesPerHour,
    };
}
