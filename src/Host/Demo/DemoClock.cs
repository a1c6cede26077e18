using System.Diagnostics;
using NodaTime;

namespace Hospital.Host.Demo;

/// <summary>Stands wherever it is set until it is started, and then runs at <paramref name="speed"/> times real time.</summary>
internal sealed class DemoClock(Instant start, double speed) : IClock
{
    private readonly Lock _lock = new();
    private readonly Stopwatch _sinceStarted = new();
    private Instant _origin = start;

    public Instant GetCurrentInstant()
    {
        lock (_lock)
            return _origin + Duration.FromTimeSpan(_sinceStarted.Elapsed * speed);
    }

    public void Set(Instant time)
    {
        lock (_lock)
            _origin = time;
    }

    public void Start()
    {
        lock (_lock)
            _sinceStarted.Start();
    }

    public Task WaitUntilAsync(Instant time, CancellationToken cancellationToken)
    {
        var remaining = Duration.Max(Duration.Zero, time - GetCurrentInstant());
        return Task.Delay(remaining.ToTimeSpan() / speed, cancellationToken);
    }
}
