using System.Diagnostics;
using System.Net;
using Hospital.Tests.Harness;

namespace Hospital.Benchmarks;

/// <summary>
/// A real worker on SQLite through 5 million events, sent over HTTP; and then killed and started again. It needs about 5 GB of disk.
/// </summary>
internal static class Footprint
{
    private const int Events = 5_000_000;
    private const int VisitsInRequest = 333;

    public static async IAsyncEnumerable<Figure> MeasureAsync()
    {
        using var folder = new Scratch();
        folder.Write("site.json", Make.SiteText(Traffic.Unit));
        var (empty, traffic, sizes) = (await StartSecondsAsync(folder), new Traffic(), new List<double>());
        using (var served = await Served.StartAsync(folder))
        {
            for (var sent = 0; sent < Events; sent += 3 * VisitsInRequest)
            {
                if (await served.PostAsync(
                    $"[{string.Join(',', traffic.Next(VisitsInRequest))}]") is { Status: not HttpStatusCode.OK } refused)
                {
                    throw new InvalidOperationException($"{refused.Body}");
                }

                sizes.Add(served.Process.Megabytes.Now);
            }

            var tenths = sizes.Chunk((sizes.Count / 10) + 1).Select(Enumerable.Average).ToList();
            yield return new("Memory over 5 million events, peak", served.Process.Megabytes.Peak, "MB", "budget", 250) { AtMost = 1 };
            yield return new("Memory in the last tenth", tenths[9], "MB", "the second tenth", tenths[1]) { AtMost = 1.1 };
        }

        var full = await StartSecondsAsync(folder);
        yield return new("Restart after them, until ready", full, "s", "budget", 2) { AtMost = 1 };
        yield return new("The same", full, "s", "an empty journal", empty);
    }

    private static async Task<double> StartSecondsAsync(Scratch folder)
    {
        var start = Stopwatch.GetTimestamp();
        using var served = await Served.StartAsync(folder);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
