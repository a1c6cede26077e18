using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>Takes out of a unit's saved state what followed from a clock that was ahead.</summary>
internal static class ClockRewind
{
    /// <summary>The advice is dropped so that it is given again, with true waits.</summary>
    public static UnitSnapshot To(Instant now, UnitSnapshot saved)
    {
        var rewound = saved with
        {
            Priority = null,
            ChallengerPriority = null,
            LastEventAt = NoLaterThan(now, saved.LastEventAt),
            Forecast = saved.Forecast?.MadeAt > now ? null : saved.Forecast,
            Spells = saved.Spells is { } spells ? spells with { Horizon = NoLaterThan(now, spells.Horizon) } : null,
        };
        if (!ShiftHasNotBegun(now, saved))
            return rewound;

        return rewound with { Shifts = null, Nurses = [.. WithoutPlansAfter(now, saved.Nurses ?? [])] };
    }

    public static bool ShiftHasNotBegun(Instant now, UnitSnapshot saved) => saved.Shifts?.Current.Start > now;

    private static Instant? NoLaterThan(Instant now, Instant? time) => time > now ? now : time;

    private static IEnumerable<ShiftNurses> WithoutPlansAfter(Instant now, IEnumerable<ShiftNurses> shifts)
    {
        foreach (var shift in shifts)
        {
            if (shift.Start <= now)
                yield return shift;
            else if (shift.RosterId is not null)
                yield return shift with { Planned = null };
        }
    }
}
