using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Hospital.Tests.Harness;

/// <summary><c>hospital serve</c> on loopback, with <c>site.json</c> and the journal in a folder. Disposing kills it.</summary>
internal sealed class Served : IDisposable
{
    public Served(Scratch folder, Dictionary<string, string>? variables, params string[] more)
    {
        var url = $"http://127.0.0.1:{Wait.FreePort()}";
        Process = Child.Hospital(folder, ["serve", .. more], new Dictionary<string, string>(variables ?? []) { ["HOSPITAL_URLS"] = url });
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };
    }

    public Child Process { get; }

    public HttpClient Http { get; }

    public static async Task<Served> StartAsync(Scratch folder, params string[] more)
    {
        var served = new Served(folder, null, more);
        try
        {
            await served.UntilAsync("/readyz", HttpStatusCode.OK);
            return served;
        }
        catch
        {
            served.Dispose();
            throw;
        }
    }

    public Task UntilAsync(string path, HttpStatusCode status) => Wait.Until($"{status} from {path}", async () =>
    {
        Assert.False(Process.HasExited, Process.Errors);
        try
        {
            using var answer = await Http.GetAsync(path, Wait.Cancel);
            return answer.StatusCode == status;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    });

    /// <summary>Whatever its status.</summary>
    public async Task<string> TextAsync(string path)
    {
        using var answer = await Http.GetAsync(path, Wait.Cancel);
        return await answer.Content.ReadAsStringAsync(Wait.Cancel);
    }

    /// <summary>Waits until a trouble is in the metrics, and requires it in the health check, the log and the board too.</summary>
    public async Task ShowsTroubleAsync(string kind, string words)
    {
        await UntilTroubleAsync(kind, present: true);
        Assert.Contains(words, await TextAsync("/healthz"), StringComparison.Ordinal);
        Assert.Contains(words, await TextAsync("/"), StringComparison.Ordinal);
        await Wait.Until("the log's line", () => Process.Errors.Contains(words, StringComparison.Ordinal));
    }

    public Task UntilTroubleAsync(string kind, bool present) => Wait.Until($"trouble {kind} to be {present}", async () =>
        Regex.IsMatch(await TextAsync("/metrics"), $"hospital_trouble{{[^}}]*kind=\"{kind}\"[^}}]*}} {(present ? 1 : 0)}"));

    public Task<JsonElement> GetAsync(string path) => Http.GetFromJsonAsync<JsonElement>(path, Wait.Cancel);

    public async Task<(HttpStatusCode Status, JsonElement Body)> PostAsync(string body, string path = "/api/v1/events")
    {
        using var answer = await Http.PostAsync(path, new StringContent(body, Encoding.UTF8, "application/json"), Wait.Cancel);
        return (answer.StatusCode, await answer.Content.ReadFromJsonAsync<JsonElement>(Wait.Cancel));
    }

    public async Task<string[]> WaitingAsync() =>
        [.. (await GetAsync("/api/v1/units/ed")).GetProperty("waiting").EnumerateArray()
            .Select(patient => patient.GetProperty("visit").GetString()!).Order()];

    public async Task<List<JsonElement>> DecisionsAsync()
    {
        var all = new List<JsonElement>();
        while (await GetAsync($"/api/v1/units/ed/decisions?after={all.Count}") is var page && page.GetArrayLength() > 0)
            all.AddRange(page.EnumerateArray());
        return all;
    }

    /// <summary>An event of a few minutes ago, as a sender in any language would write it.</summary>
    public static string Event(string type, string visit, int minutesAgo = 5, string more = "") =>
        Make.Quoted(
            $"{{'id': '{visit}-{type}', 'type': '{type}', 'at': '{DateTime.UtcNow.AddMinutes(-minutesAgo):O}', 'visit': '{visit}'{more}}}");

    public void Dispose()
    {
        Http.Dispose();
        Process.Dispose();
    }
}
