using System.Net;

namespace Hospital.Tests.Harness;

/// <summary>Follows redirects and keeps cookies, as a browser does. Like a browser's, its cookies go to every port of a host.</summary>
internal sealed class Visitor : IDisposable
{
    private readonly HttpClient _http;

    public Visitor() => _http = new HttpClient(new SocketsHttpHandler { UseProxy = false, CookieContainer = Cookies });

    public CookieContainer Cookies { get; } = new();

    /// <summary>Opens a page, signing in through the provider on the way if it is sent there.</summary>
    public async Task<int> OpenAsync(Uri server, string path = "/")
    {
        using var answer = await GetAsync(new Uri(server, path), "text/html");
        return (int)answer.StatusCode;
    }

    /// <summary>Asks as a script does, and so is never sent to sign in.</summary>
    public async Task<int> FetchAsync(Uri server, string path = "/api/v1/units")
    {
        using var answer = await GetAsync(new Uri(server, path), "*/*");
        return (int)answer.StatusCode;
    }

    public Task<HttpResponseMessage> FollowAsync(Uri server, string path) => GetAsync(new Uri(server, path), "text/event-stream");

    public async Task EnterKeyAsync(Uri server, string key)
    {
        using var form = new FormUrlEncodedContent([new("key", key)]);
        using var answer = await _http.PostAsync(new Uri(server, "sign-in"), form, Wait.Cancel);
        answer.EnsureSuccessStatusCode();
    }

    public void Dispose() => _http.Dispose();

    private async Task<HttpResponseMessage> GetAsync(Uri url, string accept)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Accept.ParseAdd(accept);
        return await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Wait.Cancel);
    }
}
