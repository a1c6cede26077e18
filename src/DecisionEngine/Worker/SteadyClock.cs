using System.Diagnostics;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Follows the wall clock when that steps forward, and runs on by itself when that steps back.</summary>
internal sealed class SteadyClock
{
    private readonly long _createdTimestamp = Stopwatch.GetTimestamp();

    /// <summary>The latest time of this object's creation that any look at the wall clock has implied.</summary>
    private Instant _createdAt = Instant.MinValue;

    /// <summary>What the time would be had the wall clock never stepped back.</summary>
    public Instant Observe(Instant wallTime)
    {
        var age = Duration.FromTimeSpan(Stopwatch.GetElapsedTime(_createdTimestamp));
        _createdAt = Instant.Max(_createdAt, wallTime - age);
        return _createdAt + age;
    }
}
