using Hospital.Adapters.Files;

namespace Hospital.Benchmarks;

/// <summary>All of <c>replay</c>, from a visit table on disk to its summary.</summary>
internal static class ReplaySpeed
{
    public static IEnumerable<Figure> Measure()
    {
        var small = Replay(rows: 100_000, Timing.MedianSeconds);
        var large = Replay(rows: 1_000_000, Timing.Seconds);
        yield return new("Replay of 100,000 visits", small.Events / small.Seconds, "events/s", "budget", 100_000) { AtLeast = 1 };
        yield return new("Replay of 1,000,000 visits", large.Seconds, "s", "a tenth as many", small.Seconds) { AtMost = 12 };
    }

    private static (int Events, double Seconds) Replay(int rows, Func<Action, double> time)
    {
        using var table = new SyntheticTable(rows);
        var events = 0;
        var seconds = time(() => events = new HistoryReplay(HistoryFiles.Load([table.Path], new HistoryOptions())).Run().Events);
        return (events, seconds);
    }
}
