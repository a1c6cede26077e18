using System.Text;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Server;
using Hospital.Policies.Sites;
using Hospital.Training;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Live;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NodaTime;
using NodaTime.Testing;

namespace Hospital.Tests.Harness;

/// <summary>The worker's server within the test's process, on a clock that the test moves.</summary>
internal sealed class Hosted : IAsyncDisposable
{
    private readonly Scratch _folder = new();

    private Hosted(string? access, Site[] sites)
    {
        var settings = new ServerSettings($"{Url}")
        {
            Access = access is null ? null : AccessFile.Watch(WriteAccess(access)),
        };
        App = WebServer.ForEngine(settings, services => services.AddLogging(logs => logs.ClearProviders()).AddSingleton<IClock>(Clock)
            .AddDecisionEngine(options => options.Sites = sites).UseSqlite(_folder.Root).UseTraining());
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false })
        {
            BaseAddress = Url,
        };
    }

    public Uri Url { get; } = new($"http://127.0.0.1:{Wait.FreePort()}");

    public FakeClock Clock { get; } = new(Make.At("08:00"));

    public WebApplication App { get; }

    public HttpClient Http { get; }

    /// <summary>The first site's.</summary>
    public IDecisionEngine Engine =>
        App.Services.GetRequiredKeyedService<IDecisionEngine>(App.Services.GetRequiredService<SiteWorkers>().Sites[0].Id);

    /// <param name="access">The access file; null for none.</param>
    /// <param name="sites">One or more.</param>
    public static async Task<Hosted> StartAsync(string? access, params Site[] sites)
    {
        var hosted = new Hosted(access, sites);
        await hosted.App.StartAsync(Wait.Cancel);
        return hosted;
    }

    /// <summary>An access file's keys: one for each role, named after it.</summary>
    public static string KeysOfEveryRole() => $"'keys': [{string.Join(',', Roles.All.Select(role => Key(role)))}]";

    /// <summary>One of an access file's keys, whose secret is <see cref="KeyOf"/>.</summary>
    public static string Key(string role, string more = "") =>
        $"{{'name': 'the {role}', 'sha256': '{ApiKey.Hash(KeyOf(role))}', 'roles': ['{role}'], {more}}}";

    public static string KeyOf(string role) => $"hk_test_{role}";

    /// <returns>The file's path.</returns>
    public string WriteAccess(string access) => _folder.Write("access.json", Make.Quoted(access));

    /// <summary>Waits until the edit is in force.</summary>
    public Task EditAccessAsync(string access)
    {
        var replaced = App.Services.GetRequiredService<AccessWatcher>().Current.Replaced;
        WriteAccess(access);
        return Wait.Until("the edit", () => replaced.IsCancellationRequested);
    }

    public Task SendAsync(params UnitEvent[] events) => Engine.SubmitAsync(events, Wait.Cancel);

    /// <summary>It does not wait for the body, which may be a stream.</summary>
    public async Task<HttpResponseMessage> AskAsync(string method, string path, string? bearer = null, string body = "{}")
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        var type = body is ['{' or '[', ..] ? "application/json" : "application/x-www-form-urlencoded";
        request.Content = method == "GET" ? null : new StringContent(Make.Quoted(body), Encoding.UTF8, type);
        request.Headers.Authorization = bearer is null ? null : new("Bearer", bearer);
        return await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Wait.Cancel);
    }

    public async Task<int> StatusAsync(string method, string path, string? bearer = null, string body = "{}")
    {
        using var answer = await AskAsync(method, path, bearer, body);
        return (int)answer.StatusCode;
    }

    /// <summary>That of the first unit. Pages then have it at once.</summary>
    public async Task<LiveForecast> ForecastAsync()
    {
        var workers = App.Services.GetRequiredService<SiteWorkers>();
        var site = workers.Sites[0];
        return (await App.Services.GetRequiredService<LiveForecasts>().GetAsync(workers[site.Id], site.Units[0], Wait.Cancel))!;
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
        _folder.Dispose();
    }
}
