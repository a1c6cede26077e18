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
        builder.Configuration.AddInMemoryCollection(OpenTelemetryVariables());
        AddConsoleLog(builder.Logging);
        AddOpenTelemetry(builder.Services, builder.Configuration);
    }

    private static Dictionary<string, string?> OpenTelemetryVariables()
    {
        var variables = new Dictionary<string, string?>();
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            var name = (string)variable.Key;
            if (name.StartsWith("OTEL_", StringComparison.Ordinal))
                variables[name] = (string?)variable.Value;
        }

        return variables;
    }

    private static void AddConsoleLog(ILoggingBuilder logging)
    {
        logging.AddSimpleConsole(console =>
        {
            console.SingleLine = true;
            console.UseUtcTimestamp = true;
            console.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
        });
        logging.Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

        logging.AddFilter("Microsoft", LogLevel.Warning);
        logging.AddFilter("MassTransit", LogLevel.Warning);
        logging.AddFilter("System.Net.Http", LogLevel.Warning);

        // A failed start is reported once, by the command.
        logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);

        // Every probe of a failing health check would log it again.
        logging.AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None);
    }

    private static void AddOpenTelemetry(IServiceCollection services, IConfiguration variables)
    {
        var telemetry = services.AddOpenTelemetry();
        telemetry.ConfigureResource(resource => resource.AddService("hospital").AddEnvironmentVariableDetector());
        telemetry.WithMetrics(metrics =>
        {
            metrics.AddMeter(Telemetry.Name, "System.Runtime");
            metrics.AddPrometheusExporter(scrape => scrape.ScrapeResponseCacheDurationMilliseconds = 0);
        });

        if (IsExported("METRICS", variables))
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter());
        if (IsExported("TRACES", variables))
            telemetry.WithTracing(traces => traces.AddSource(Telemetry.Name).AddOtlpExporter());
        if (IsExported("LOGS", variables))
            telemetry.WithLogging(logs => logs.AddOtlpExporter());
    }

    private static bool IsExported(string signal, IConfiguration variables)
    {
        if (variables[$"OTEL_{signal}_EXPORTER"] == "none")
            return false;

        var endpoint = variables[$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"] ?? variables["OTEL_EXPORTER_OTLP_ENDPOINT"];
        return !string.IsNullOrEmpty(endpoint);
    }
}
