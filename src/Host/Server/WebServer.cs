using System.Net.Security;
using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.Host.Access;
using Hospital.Host.Api;
using Hospital.Host.Board;
using Hospital.Host.Pages;
using Hospital.Policies.Input;
using Hospital.Training.Forecasting;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Hospital.Host.Server;

/// <param name="Urls">Separated by semicolons.</param>
internal sealed record ServerSettings(string Urls)
{
    /// <summary>Null for no authentication.</summary>
    public AccessRules? Access { get; init; }

    public SslStreamCertificateContext? Certificate { get; init; }
}

/// <summary>
/// The hosts of the worker and the trainer. They read no settings of ASP.NET's own, and so listen only where they are told to.
/// </summary>
internal static partial class WebServer
{
    private const int MostConnections = 2000;

    public static WebApplication ForEngine(ServerSettings settings, Action<IServiceCollection> addEngine)
    {
        var app = Build(settings, services => addEngine(services.AddSingleton<ForecastCache>().AddOpenApi(OpenApiSetup.Configure)));
        var api = app.MapGroup("/api/v1");
        api.MapEvents();
        api.MapUnits();
        api.MapDecisions();
        api.MapPolicies();
        app.MapOpenApi().RequireAuthorization(Roles.Any);
        app.MapBoard();
        if (settings.Access is { } rules)
            app.MapSignIn(rules);
        return app;
    }

    /// <param name="settings">Null to serve nothing.</param>
    /// <param name="addTrainer">Adds the service.</param>
    public static IHost ForTrainer(ServerSettings? settings, Action<IServiceCollection> addTrainer)
    {
        if (settings is not null)
            return Build(settings, addTrainer);

        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.AddObservability();
        addTrainer(builder.Services);
        return builder.Build();
    }

    public static async Task StartAsync(IHost host, CancellationToken cancellationToken)
    {
        await host.StartAsync(cancellationToken);
        if (host is not WebApplication app)
            return;

        foreach (var url in app.Urls)
        {
            LogListening(app.Logger, url);
            if (new Uri(url) is { Scheme: "http" } plain && !RequestFilters.IsLoopback(plain.Host))
                LogPlain(app.Logger, url);
        }
    }

    private static WebApplication Build(ServerSettings settings, Action<IServiceCollection> add)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        Listen(builder.WebHost, settings);
        builder.AddObservability();

        var services = builder.Services;
        services.AddRoutingCore().AddProblemDetails().AddHealthChecks();
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true).ConfigureHttpJsonOptions(json =>
        {
            EngineJson.Configure(json.SerializerOptions).Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
            (json.SerializerOptions.NumberHandling, json.SerializerOptions.RespectNullableAnnotations) = (JsonNumberHandling.Strict, false);
        });
        services.AddRateLimiter(limits =>
            RequestFilters.LimitRate(limits, settings.Access?.RequestsPerSecond ?? AccessRules.UsualRequestsPerSecond));
        services.AddAccess(settings.Access);
        if (settings.Access is not null)
            services.AddSingleton(settings.Access);
        add(services);

        var app = builder.Build();
        app.UseStatusCodePages().Use(Problems.AnswerAsync).Use((context, next) => RequestFilters.GuardAsync(context, next, settings.Access));
        app.UseRouting().UseAuthentication().UseRateLimiter().UseAuthorization();
        app.MapHealth();
        app.MapPrometheusScrapingEndpoint().RequireAuthorization(Roles.Viewer);
        return app;
    }

    private static void Listen(IWebHostBuilder web, ServerSettings settings) => web.UseKestrelCore().ConfigureKestrel(kestrel =>
    {
        (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, JsonMessage.MostBytes);
        kestrel.Limits.MaxConcurrentConnections = MostConnections;
        foreach (var url in RequestFilters.Addresses(settings.Urls, settings.Access))
        {
            if (url.Scheme == Uri.UriSchemeHttps && settings.Certificate is null)
                throw new InvalidInputException("--urls has an https address, which needs --certificate FILE.");

            if (url.HostNameType == UriHostNameType.Dns && url.Port != 0)
                kestrel.ListenLocalhost(url.Port, Secure);
            else
                kestrel.Listen(
                    url.HostNameType == UriHostNameType.Dns ? System.Net.IPAddress.Loopback : System.Net.IPAddress.Parse(url.Host),
                    url.Port,
                    Secure);

            void Secure(Microsoft.AspNetCore.Server.Kestrel.Core.ListenOptions listen)
            {
                if (url.Scheme == Uri.UriSchemeHttps)
                    listen.UseHttps(new TlsHandshakeCallbackOptions
                    {
                        OnConnection = _ => new(new SslServerAuthenticationOptions { ServerCertificateContext = settings.Certificate }),
                    });
            }
        }
    });

    [LoggerMessage(40, LogLevel.Information, "Listening on {Url}")]
    private static partial void LogListening(ILogger logger, string url);

    [LoggerMessage(42, LogLevel.Warning, "{Url} is not encrypted. Use https, or keep it behind a proxy that is.")]
    private static partial void LogPlain(ILogger logger, string url);
}
