using System.Net.Http.Json;
using System.Text.Json;

namespace Hospital.Tests.Harness;

/// <summary>A real Prometheus on loopback, which scrapes every second under the job <c>hospital</c>.</summary>
internal sealed class Prometheus : IDisposable
{
    private static readonly string[] ShownLabels = ["severity", "site", "kind"];

    private readonly Scratch _home = new();
    private readonly Child _process;
    private readonly HttpClient _http;

    public Prometheus(string rules, string key, params Uri[] targets)
    {
        var address = $"127.0.0.1:{Wait.FreePort()}";
        _home.Write("alerts.yml", rules);
        _home.Write("prometheus.yml", $$"""
            global: {scrape_interval: 1s, evaluation_interval: 250ms}
            rule_files: [alerts.yml]
            scrape_configs:
              - job_name: hospital
                authorization: {credentials: {{key}}}
                static_configs: [{targets: [{{string.Join(", ", targets.Select(target => $"'{target.Authority}'"))}}]}]
            """);
        _process = new Child(CondaProgram.PathOf("prometheus"), [$"--web.listen-address={address}"], _home.Root);
        _http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://{address}") };
    }

    /// <summary>Waits until these alerts fire and no others. Each is its name, severity, site and kind.</summary>
    public async Task UntilFiringAsync(params string[] expected)
    {
        List<string> firing = [];
        try
        {
            await Wait.Until("the alerts", async () =>
            {
                firing = await FiringAsync();
                return firing.SequenceEqual(expected.Order());
            });
        }
        finally
        {
            Assert.Equal(string.Join('\n', expected.Order()), string.Join('\n', firing));
        }
    }

    public void Dispose()
    {
        _http.Dispose();
        _process.Dispose();
        _home.Dispose();
    }

    private static string Describe(JsonElement alert)
    {
        var labels = alert.GetProperty("labels").Deserialize<Dictionary<string, string>>()!;
        return string.Join(' ', ShownLabels.Prepend("alertname").Where(labels.ContainsKey).Select(name => labels[name]));
    }

    private async Task<List<string>> FiringAsync()
    {
        Assert.False(_process.HasExited, _process.Errors);
        try
        {
            var answer = await _http.GetFromJsonAsync<JsonElement>("/api/v1/alerts", Wait.Cancel);
            var alerts = answer.GetProperty("data").GetProperty("alerts").EnumerateArray();
            return [.. alerts.Where(alert => alert.GetProperty("state").ValueEquals("firing")).Select(Describe).Order()];
        }
        catch (HttpRequestException)
        {
            return [];
        }
    }
}
