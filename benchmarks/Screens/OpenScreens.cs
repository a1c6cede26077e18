using System.Diagnostics;

namespace Hospital.Benchmarks.Screens;

/// <summary>Follows pages as browsers do, and throws their bytes away.</summary>
internal sealed class OpenScreens : IAsyncDisposable
{
    private readonly CancellationTokenSource _closing = new();
    private readonly List<Task<TimeSpan>> _readers = [];

    public OpenScreens(HttpClient http, IEnumerable<string> paths) => _readers.AddRange(paths.Select(path => FollowAsync(http, path)));

    /// <summary>Once they are closed: the longest that any went without a page.</summary>
    public TimeSpan LongestSilence { get; private set; }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        LongestSilence = (await Task.WhenAll(_readers)).DefaultIfEmpty().Max();
        _closing.Dispose();
    }

    private async Task<TimeSpan> FollowAsync(HttpClient http, string path)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { { "Accept", "text/event-stream" } } };
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        await using var stream = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync();

        var buffer = new byte[256 * 1024];
        var longest = TimeSpan.Zero;
        while (!_closing.IsCancellationRequested)
        {
            var start = Stopwatch.GetTimestamp();
            if (await stream.ReadAsync(buffer) == 0)
                throw new InvalidOperationException($"The stream of {path} ended.");

            longest = TimeSpan.FromTicks(Math.Max(longest.Ticks, Stopwatch.GetElapsedTime(start).Ticks));
        }

        return longest;
    }
}
