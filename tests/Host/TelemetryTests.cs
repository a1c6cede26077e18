using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Hospital.Tests.Harness;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using NodaTime;
using RabbitMQ.Client;

namespace Hospital.Tests.Host;

public sealed class TelemetryTests(Broker broker) : IClassFixture<Broker>, IDisposable
{
    private const string Trace = "4bf92f3577b34da6a3ce929d0e0e4736";

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_senders_trace_runs_on_to_the_published_decision_and_no_signal_names_a_visit_or_a_need()
    {
        var exported = new ConcurrentQueue<(string Signal, string Body)>();
        await using var collector = await LocalServer.StartAsync(app => app.MapPost(
            "/v1/{signal}", async (string signal, HttpRequest request) =>
        {
            using var body = new StreamReader(request.Body, Encoding.Latin1);
            exported.Enqueue((signal, await body.ReadToEndAsync()));
        }));
        _folder.Write("site.json", Make.SiteText("'cohorts': ['secret-cohort'], 'beds': [{'id': '1', 'has': ['secret-kit']}]"));
        var variables = new Dictionary<string, string>
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.First(),
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "100",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "500",
            ["NO_PROXY"] = "127.0.0.1",
        };
        using var served = new Served(_folder, variables, "--rabbitmq", broker.Uri);
        await served.UntilAsync("/readyz", HttpStatusCode.OK);
        await using var client = await BusClient.ConnectAsync(broker, "test");

        var needs = Make.Quoted(", 'needs': ['secret-kit', 'secret-need'], 'cohort': 'secret-cohort'}");
        var arrival = Served.Event("arrival", "secret-visit").Replace("}", needs);
        var traced = new BasicProperties
        {
            Headers = new Dictionary<string, object?> { ["traceparent"] = $"00-{Trace}-00f067aa0ba902b7-01" },
        };
        await client.Channel.BasicPublishAsync(
            "hospital.events",
            "test",
            mandatory: false,
            traced,
            Encoding.UTF8.GetBytes(arrival),
            Wait.Cancel);

        await Wait.Until("the decision", () => !client.Traces.IsEmpty);
        await Wait.Until(
            "the spans", () => ((string[])["receive", "decide", "publish"]).All(span => Of("traces").Contains($"hospital.{span}")));
        await Wait.Until("the metrics", () => Of("metrics").Contains("hospital.decisions"));
        Assert.StartsWith($"00-{Trace}-", Assert.Single(client.Traces), StringComparison.Ordinal);
        Assert.Equal(3, Of("traces").AsSpan().Count(Encoding.Latin1.GetString(Convert.FromHexString(Trace))));
        Assert.DoesNotContain(exported, each => each.Body.Contains("secret-"));
        Assert.DoesNotContain("secret-", served.Process.Output + served.Process.Errors);

        string Of(string signal) => string.Concat(exported.Where(each => each.Signal == signal).Select(each => each.Body));
    }

    [Fact]
    public async Task Every_metric_that_an_example_alert_uses_is_served()
    {
        _folder.Write("site.json", Make.SiteText(Make.ThreeClasses).Replace("test", "alerts"));
        using var served = await Served.StartAsync(_folder, "--rabbitmq", broker.Uri);
        await served.PostAsync(Served.Event("arrival", "secret-visit"));
        await served.PostAsync("""{"accepted": false, "reason": "other"}""", "/api/v1/units/ed/decisions/1/response");
        await served.PostAsync(Adt.Message("A04", SystemClock.Instance.GetCurrentInstant(), Adt.Visit("b", "ed"), Adt.Acuity("9")));
        await served.PostAsync("{}", "/api/v1/units/ed/policies/round");

        var metrics = "";
        await Wait.Until("the last of them", async () =>
            (metrics = await served.Http.GetStringAsync("/metrics", Wait.Cancel)).Contains("hospital_training"));

        var used = Repository.Read("config/alerts.yml").Split([.. " ({[)\n"])
            .Where(word => word.StartsWith("hospital_", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(used);
        Assert.All(used, name => Assert.Contains($"\n{name}{{", metrics, StringComparison.Ordinal));
        Assert.DoesNotContain("secret-visit", metrics, StringComparison.Ordinal);
    }
}
