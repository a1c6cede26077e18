using System.Net;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

public sealed class ApiTests : IDisposable
{
    private readonly Scratch _folder = new();

    public ApiTests() => _folder.Write("site.json", Make.SiteText($"'beds': 1, {Make.ThreeClasses}"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task What_is_acknowledged_survives_a_kill_and_no_identity_is_kept()
    {
        using (var served = await Served.StartAsync(_folder))
        {
            var good = Served.Event("arrival", "a", more: ", 'name': 'Jane Doe'");
            var (status, answer) = await served.PostAsync(
                $$"""[{{good}}, {"name": "Jane Doe"}, {{good}}, {{Served.Event("arrival", "b")}}]""");

            Assert.Equal(HttpStatusCode.MultiStatus, status);
            Assert.Equal(
                """{"stored":2,"duplicates":1,"rejected":[{"index":1,"cause":"id is missing; it is required."}]}""", answer.GetRawText());
            Assert.DoesNotContain("Doe", served.Process.Errors, StringComparison.Ordinal);
        }

        Assert.All(
            Directory.GetFiles(_folder["hospital-data"]), file => Assert.Equal(-1, File.ReadAllBytes(file).AsSpan().IndexOf("Doe"u8)));
        Assert.Contains("id is missing", (await Child.RunAsync(_folder, "rejections")).Output, StringComparison.Ordinal);
        Assert.Equal(2, (await Child.RunAsync(_folder, "audit --json")).Json.GetProperty("decisions").GetInt32());

        using var restarted = await Served.StartAsync(_folder);
        Assert.Equal(["a", "b"], await restarted.WaitingAsync());
        Assert.Equal(
            2,
            Assert.Single((await restarted.GetAsync("/api/v1/units/ed/decisions?after=1&limit=5")).EnumerateArray())
                .GetProperty("sequence").GetInt32());
    }

    [Fact]
    public async Task A_bad_request_gets_problem_details_and_changes_nothing()
    {
        using var served = await Served.StartAsync(_folder);
        var good = Served.Event("arrival", "a");
        (int Status, string Path, string? Body, string? Header, string? Value)[] requests =
        [
            (400, "events", "{", null, null),
            (422, "events", "{}", null, null),
            (413, "events", new string(' ', 5 << 20), "Expect", "100-continue"),
            (403, "events", good, "Origin", "http://other.invalid"),
            (403, "units/ed", null, "Host", "other.invalid"),
            (404, "units/icu", null, null, null),
            (404, "nothing", null, null, null),
            (400, "units/ed/decisions?after=x", null, null, null),
            (400, "units/ed/decisions?limit=0", null, null, null),
        ];
        foreach (var (status, path, body, header, value) in requests)
        {
            using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, $"/api/v1/{path}")
            {
                Content = body is null ? null : new StringContent(body),
            };
            if (header is not null)
                request.Headers.Add(header, value);
            using var answer = await served.Http.SendAsync(request, Wait.Cancel);
            Assert.Equal(
                (path, status, "application/problem+json"), (path, (int)answer.StatusCode, answer.Content.Headers.ContentType?.MediaType));
        }

        Assert.Empty(await served.WaitingAsync());
    }
}
