using Hospital.Tests.Harness;

namespace Hospital.Benchmarks;

/// <summary>All of <c>shadow</c> in a process of its own, from a visit table to its report.</summary>
internal static class ShadowSpeed
{
    public static IEnumerable<Figure> Measure()
    {
        var (year, decade) = (Run(60_000), Run(600_000));
        yield return new("Shadow of 60,000 visits", year.Seconds, "s", "budget", 60) { AtMost = 1 };
        yield return new("Its peak memory", year.Megabytes, "MB", "budget", 500) { AtMost = 1 };
        yield return new("Shadow of 600,000 visits", decade.Seconds, "s", "a tenth as many", year.Seconds) { AtMost = 12 };
    }

    private static (double Seconds, double Megabytes) Run(int visits)
    {
        using var table = new SyntheticTable(visits);
        using var folder = new Scratch();
        var peak = 0.0;
        var seconds = Timing.Seconds(() =>
        {
            using var shadow = Child.Hospital(folder, ["shadow", table.Path, "--report", "report.html"]);
            for (; !shadow.HasExited; Thread.Sleep(50))
                peak = Math.Max(peak, shadow.Megabytes.Peak);
            if (shadow.ExitCode != 0)
                throw new InvalidOperationException(shadow.Errors);
        });
        return (seconds, peak);
    }
}
