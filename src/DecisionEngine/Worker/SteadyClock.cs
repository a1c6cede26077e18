using System.Diagnostics;
using Hospital.DecisionEngine.Entries;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Holds the wall clock against elapsed time, to notice when it jumps.</summary>
/// <param name="elapsed">The time since any fixed moment, which nobody can set.</param>
/// <param name="keepsRealTime">False for a simulated clock, which may run at any pace. Only the journal can show that it jumped.</param>
internal sealed class SteadyClock(Func<Duration> elapsed, bool keepsRealTime = true)
{
    private Instant? _lastWallTime;
    private Duration _lastElapsed;

    /// <summary>As of the last look, what the time would be had the wall clock never stepped back.</summary>
    public Instant SteadyTime { get; private set; } = Instant.MinValue;

    public static Duration RealElapsed() => Duration.FromTimeSpan(Stopwatch.GetElapsedTime(startingTimestamp: 0));

    /// <summary>Looks at the wall clock.</summary>
    /// <param name="wallTime">What it shows.</param>
    /// <param name="lastEntryAt">The journal's last time, which tells of a step back while this process did not look.</param>
    public ClockStep? Observe(Instant wallTime, Instant lastEntryAt)
    {
        var elapsedNow = elapsed();
        var passed = elapsedNow - _lastElapsed;
        var byElapsedTime = keepsRealTime ? _lastWallTime + passed : null;
        var expected = Instant.Max(lastEntryAt, byElapsedTime ?? wallTime);
        var expectedSteady = _lastWallTime is null ? expected : Instant.Max(expected, SteadyTime + passed);

        _lastElapsed = elapsedNow;
        _lastWallTime = wallTime;
        SteadyTime = Instant.Max(wallTime, expectedSteady);

        // A step forward that only makes up for one back is no jump ahead.
        if (wallTime > expectedSteady + ClockSkew.Max)
            return new ClockStep(expectedSteady, IsAhead: true);

        return wallTime < expected - ClockSkew.Max ? new ClockStep(expected, IsAhead: false) : null;
    }

    /// <summary>Takes the last step back to be right.</summary>
    public void AcceptStepBack() => SteadyTime = _lastWallTime ?? SteadyTime;
}

/// <param name="From">What the clock would have shown without it.</param>
/// <param name="IsAhead">Otherwise it is back.</param>
internal readonly record struct ClockStep(Instant From, bool IsAhead);
