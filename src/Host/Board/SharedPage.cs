using System.Diagnostics;

namespace Hospital.Host.Board;

/// <summary>A page as an event of a stream.</summary>
/// <param name="Bytes">Ready to be sent.</param>
/// <param name="Outdated">Completes when the worker stores something that the page may not show.</param>
internal sealed record PageEvent(ReadOnlyMemory<byte> Bytes, Task Outdated);

/// <summary>One page that some screens follow. Whichever of them is first to want it afresh renders it for all.</summary>
internal sealed class SharedPage : IDisposable
{
    /// <summary>A page is sent at least this often, which is how a browser knows that it is still connected.</summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(2);

    /// <summary>And at most this often.</summary>
    public static readonly TimeSpan MinInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>While news keeps coming, pages rest so many times as long as they all take to render.</summary>
    private const int RestPerWork = 100;

    /// <summary>After a lull, so many pieces of news in a row are shown with no such rest.</summary>
    private const int FreeRenderings = 4;

    private readonly SemaphoreSlim _turn = new(1);
    private PageEvent? _latest;
    private long _renderedTimestamp;
    private TimeSpan _renderingTook;
    private double _freeRenderingsLeft = FreeRenderings;

    /// <summary>Kept by <see cref="SharedPages"/>, under its lock.</summary>
    public int Screens { get; set; }

    /// <param name="shown">What the screen has; null at first.</param>
    /// <param name="render">On behalf of that screen.</param>
    /// <param name="pagesOpen">How many share the machine.</param>
    /// <param name="cancellationToken">Ends the screen's wait, and passes its turn to another.</param>
    public async Task<PageEvent> NextAsync(
        PageEvent? shown, Func<Task<PageEvent>> render, int pagesOpen, CancellationToken cancellationToken)
    {
        // A screen that joins takes the latest, without waiting behind the one that waits for news.
        if (Volatile.Read(ref _latest) is { } newer && !ReferenceEquals(newer, shown))
            return newer;

        await _turn.WaitAsync(cancellationToken);
        try
        {
            if (_latest is not null && !ReferenceEquals(_latest, shown))
                return _latest;

            if (_latest is not null)
                await WaitUntilDueAsync(_latest, pagesOpen, cancellationToken);

            var start = Stopwatch.GetTimestamp();
            var rendered = await render();
            _renderedTimestamp = Stopwatch.GetTimestamp();
            _renderingTook = Stopwatch.GetElapsedTime(start, _renderedTimestamp);
            Volatile.Write(ref _latest, rendered);
            return rendered;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private async Task WaitUntilDueAsync(PageEvent latest, int pagesOpen, CancellationToken cancellationToken)
    {
        var rest = TimeSpan.FromTicks(Math.Clamp(_renderingTook.Ticks * pagesOpen * RestPerWork, MinInterval.Ticks, Heartbeat.Ticks));
        await Task.Delay(Remaining(_freeRenderingsLeft >= 1 ? MinInterval : rest), cancellationToken);
        await latest.Outdated.WaitAsync(Remaining(Heartbeat), cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellationToken.ThrowIfCancellationRequested();

        var earned = Stopwatch.GetElapsedTime(_renderedTimestamp) / rest;
        var spent = latest.Outdated.IsCompleted ? 1 : 0;
        _freeRenderingsLeft = Math.Clamp(_freeRenderingsLeft + earned - spent, 0, FreeRenderings);
    }

    private TimeSpan Remaining(TimeSpan sinceRendered) =>
        TimeSpan.FromTicks(Math.Max(0, (sinceRendered - Stopwatch.GetElapsedTime(_renderedTimestamp)).Ticks));
}
