using System.Collections;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Hospital.Host.Server;

/// <summary>Logs, metrics and traces. Nothing is sent anywhere unless an <c>OTEL_EXPORTER_OTLP_*ENDPOINT</c> variable says where.</summary>
internal static class Observability
{
    public static void AddObservability(this IHostApplicationBuilder builder)
    {
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Select(variable => KeyValuePair.Create((string)variable.Key, (string?)variable.Value))
            .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal)));

        // A failed start is reported once, by the command; and every probe of a failing health check would log it again.
        builder.Logging
            .AddSimpleConsole(console =>
                (console.SingleLine, console.UseUtcTimestamp, console.TimestampFormat) = (true, true, "yyyy-MM-ddTHH:mm:ssZ "))
            .AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("MassTransit", LogLevel.Warning)
            .AddFilter("System.Net.Http", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
            .Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("hospital").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name, "System.Runtime")
                .AddPrometheusExporter(scrape => scrape.ScrapeResponseCacheDurationMilliseconds = 0));
        if (Wanted("METRICS"))
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter());
        if (Wanted("TRACES"))
            telemetry.WithTracing(traces => traces.AddSource(Telemetry.Name).AddOtlpExporter());
        if (Wanted("LOGS"))
            telemetry.WithLogging(logs => logs.AddOtlpExporter());

        bool Wanted(string signal) => builder.Configuration[$"OTEL_{signal}_EXPORTER"] != "none"
            && (builder.Configuration[$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"]
                ?? builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]) is { Length: > 0 };
    }
}
