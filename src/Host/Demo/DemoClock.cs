using System.Diagnostics;
using NodaTime;

namespace Hospital.Host.Demo;

/// <summary>Stands wherever it is set until it is started, and then runs fast.</summary>
internal sealed class DemoClock(Instant start, double speed) : IClock
{
    private readonly Lock _gate = new();
    private readonly Stopwatch _running = new();
    private Instant _from = start;

    public Instant GetCurrentInstant()
    {
        lock (_gate)
            return _from + Duration.FromTimeSpan(_running.Elapsed * speed);
    }

    public void Set(Instant moment)
    {
        lock (_gate)
            _from = moment;
    }

    public void Start()
    {
        lock (_gate)
            _running.Start();
    }

    public Task WaitUntilAsync(Instant moment, CancellationToken cancellationToken) =>
        Task.Delay(Duration.Max(Duration.Zero, moment - GetCurrentInstant()).ToTimeSpan() / speed, cancellationToken);
}
