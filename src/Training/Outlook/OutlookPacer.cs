using System.Diagnostics;

namespace Hospital.Training.Outlook;

/// <summary>Lets one outlook be made at a time, and rests after each so that all together take a small share of one core.</summary>
internal sealed class OutlookPacer
{
    /// <summary>Work and rest together are so many times the work.</summary>
    public const int CoreShareDivisor = 20;

    /// <summary>So much rest may be owed, which lets every unit have its first ranges as soon as a board is opened.</summary>
    private static readonly TimeSpan MaxRestOwed = TimeSpan.FromSeconds(40);

    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private Task _lastRest = Task.CompletedTask;
    private TimeSpan _restedAt;

    /// <param name="work">Is started off the caller's thread, and gives the time that it spent on simulating.</param>
    /// <returns>Done when the work is, and before the rest that follows it.</returns>
    public Task EnqueueAsync(Func<Task<TimeSpan>> work)
    {
        lock (_lock)
        {
            var restBefore = _lastRest;
            var working = Task.Run(() => WorkAfterAsync(restBefore, work));
            _lastRest = RestAfterAsync(working);
            return working;
        }
    }

    private static async Task<TimeSpan> WorkAfterAsync(Task rest, Func<Task<TimeSpan>> work)
    {
        await rest.ConfigureAwait(false);
        return await work().ConfigureAwait(false);
    }

    private async Task RestAfterAsync(Task<TimeSpan> working)
    {
        // A failure is for the one who asked to see.
        await ((Task)working).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!working.IsCompletedSuccessfully)
            return;

        var now = _clock.Elapsed;
        var stillOwed = _restedAt > now ? _restedAt - now : TimeSpan.Zero;
        var owed = stillOwed + (await working.ConfigureAwait(false) * (CoreShareDivisor - 1));
        _restedAt = now + owed;
        if (owed > MaxRestOwed)
            await Task.Delay(owed - MaxRestOwed).ConfigureAwait(false);
    }
}
