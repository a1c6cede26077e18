using System.Diagnostics;

namespace Hospital.DecisionEngine.Worker;

/// <summary>A span of elapsed time, which a step of the wall clock cannot lengthen or shorten.</summary>
internal sealed class Countdown(TimeSpan length)
{
    private long? _startTimestamp;

    public bool IsRunning => _startTimestamp is { } start && Stopwatch.GetElapsedTime(start) < length;

    public void Restart() => _startTimestamp = Stopwatch.GetTimestamp();

    public void Stop() => _startTimestamp = null;
}
