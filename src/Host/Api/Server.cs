using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.DecisionEngine;
using Hospital.DecisionEngine.Events;
using Microsoft.Extensions.Logging.Console;

namespace Hospital.Host.Api;

/// <summary>The web host around the engine. It reads no configuration file or variable of its own, so it listens only where it is told to.</summary>
internal static partial class Server
{
    public static WebApplication Build(string urls, Action<IServiceCollection> addEngine)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls(Loopback.Checked(urls)).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = JsonMessage.MostBytes;
        });
        AddLogging(builder.Logging);
        builder.Services.AddRoutingCore().AddProblemDetails().ConfigureHttpJsonOptions(json =>
            EngineJson.Configure(json.SerializerOptions).Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase)));
        addEngine(builder.Services);

        var app = builder.Build();
        app.UseStatusCodePages();
        app.Use(Problems.AnswerAsync);
        app.Use(Loopback.GuardAsync);
        app.MapHealth();
        app.MapEvents();
        app.MapUnits();
        return app;
    }

    public static async Task StartAsync(WebApplication app, CancellationToken cancellationToken)
    {
        await app.StartAsync(cancellationToken);
        foreach (var url in app.Urls)
            LogListening(app.Logger, url);
    }

    public static void AddLogging(ILoggingBuilder logging) => logging
        .AddSimpleConsole(console => (console.SingleLine, console.UseUtcTimestamp, console.TimestampFormat) = (true, true, "yyyy-MM-ddTHH:mm:ssZ "))
        .AddFilter("Microsoft", LogLevel.Warning)
        .AddFilter("MassTransit", LogLevel.Warning)

        // A failed start is reported once, by the command; and every probe of a failing health check would log it again.
        .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
        .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
        .Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

    [LoggerMessage(40, LogLevel.Information, "Listening on {Url}")]
    private static partial void LogListening(ILogger logger, string url);
}
