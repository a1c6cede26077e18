using System.Diagnostics;
using System.Net;
using Hospital.Tests.Harness;
using MathNet.Numerics.Statistics;

namespace Hospital.Benchmarks.Screens;

/// <summary>What 50 open screens cost a real worker's decisions. Spells with and without them take turns, in one process.</summary>
internal static class ScreensSpeed
{
    private const int Screens = 50;
    private const int Overviews = 10;
    private const int Pairs = 11;
    private const int VisitsInBatch = 100;

    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Spell = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan BetweenEvents = TimeSpan.FromMilliseconds(20);

    public static async IAsyncEnumerable<Figure> MeasureAsync()
    {
        foreach (var wardCount in (int[])[20, 1])
        {
            var pairs = await RunAsync(new BusyWards(wardCount));
            var site = wardCount == 1 ? "one unit of 600 beds" : $"{wardCount} wards with 600 beds";
            yield return Compare($"Mean time to a stored decision, {site}", "ms", spell => spell.MeanMilliseconds);
            yield return Compare("The same for each event of a backlog", "µs", spell => spell.BacklogMicroseconds);

            var silence = pairs.Max(pair => pair.Open.LongestSilence.TotalSeconds);
            yield return new("The longest that a screen heard nothing", silence, "s", "its alarm", 6) { AtMost = 1 };

            Figure Compare(string what, string unit, Func<Measured, double> figure)
            {
                var middle = pairs.OrderBy(pair => figure(pair.Open) / figure(pair.Closed)).ElementAt(Pairs / 2);
                return new(what, figure(middle.Open), unit, "no screen", figure(middle.Closed)) { AtMost = 1.1 };
            }
        }
    }

    private static async Task<List<(Measured Open, Measured Closed)>> RunAsync(BusyWards wards)
    {
        using var folder = new Scratch();
        folder.Write("site.json", wards.SiteText());
        using var served = await Served.StartAsync(folder);
        await PostAsync(served, wards.Fill());

        var units = wards.Ids.ToList();
        var unitPages = Enumerable.Range(0, Screens - Overviews).Select(screen => $"/units/{units[screen % units.Count]}");
        List<string> paths = [.. Enumerable.Repeat("/", Overviews), .. unitPages];

        // The first two warm up.
        var pairs = new List<(Measured Open, Measured Closed)>();
        while (pairs.Count < Pairs + 2)
            pairs.Add((await MeasureAsync(served, wards, paths), await MeasureAsync(served, wards, paths: [])));

        return pairs[2..];
    }

    private static async Task<Measured> MeasureAsync(Served served, BusyWards wards, List<string> paths)
    {
        var screens = new OpenScreens(served.Http, paths);
        await Task.Delay(Settling);

        var trips = new List<double>();
        for (var spell = Stopwatch.StartNew(); spell.Elapsed < Spell; await Task.Delay(BetweenEvents))
            trips.Add((await PostAsync(served, wards.Next(visits: 1))).TotalMilliseconds);

        var batches = new List<double>();
        for (var spell = Stopwatch.StartNew(); spell.Elapsed < Spell;)
            batches.Add((await PostAsync(served, wards.Next(VisitsInBatch))).TotalMicroseconds / (3 * VisitsInBatch));

        await screens.DisposeAsync();
        return new Measured(trips.Mean(), batches.Mean(), screens.LongestSilence);
    }

    private static async Task<TimeSpan> PostAsync(Served served, string events)
    {
        var start = Stopwatch.GetTimestamp();
        var (status, body) = await served.PostAsync(events);
        return status == HttpStatusCode.OK ? Stopwatch.GetElapsedTime(start) : throw new InvalidOperationException($"{body}");
    }

    private sealed record Measured(double MeanMilliseconds, double BacklogMicroseconds, TimeSpan LongestSilence);
}
