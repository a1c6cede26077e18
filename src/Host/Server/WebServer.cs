using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Api;
using Hospital.Host.Board;
using Hospital.Host.Web;
using Hospital.Training.Forecasting.Live;
using Hospital.Training.Outlook;

namespace Hospital.Host.Server;

/// <summary>
/// The hosts of the worker and the trainer. They read no settings of ASP.NET's own, and so listen only where they are told to.
/// </summary>
internal static partial class WebServer
{
    public static WebApplication ForEngine(ServerSettings settings, Action<IServiceCollection> addEngine)
    {
        var app = Build(settings, services =>
        {
            services.AddSingleton<LiveForecasts>();
            services.AddSingleton<OutlookCache>();
            services.AddSingleton<WaitRanges>();
            services.AddSingleton<SharedPages>();
            services.AddOpenApi(OpenApiSetup.Configure);
            services.AddSharedSessions();
            addEngine(services);
        });

        var api = app.MapGroup("/api/v1");
        api.MapEvents();
        api.MapUnits();
        api.MapDecisions();
        api.MapPolicies();

        app.MapOpenApi().RequireAuthorization(Roles.Any);
        app.MapActiveProbe();
        app.MapBoard();
        if (settings.Access is not null)
            app.MapSignIn();

        return app;
    }

    /// <param name="settings">Null to serve nothing.</param>
    /// <param name="addTrainer">Adds the service.</param>
    public static IHost ForTrainer(ServerSettings? settings, Action<IServiceCollection> addTrainer)
    {
        if (settings is not null)
            return Build(settings, addTrainer);

        var hostSettings = new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory };
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(hostSettings);
        builder.AddObservability();
        addTrainer(builder.Services);
        return builder.Build();
    }

    /// <summary>Starts a host, logs where it listens, and waits until it is stopped.</summary>
    public static async Task RunAsync(IHost host, CancellationToken cancellationToken)
    {
        var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        try
        {
            await host.StartAsync(cancellationToken);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // It was told to stop while it was still starting, as during a first training.
            await host.StopAsync(CancellationToken.None);
            return;
        }

        if (host is WebApplication app)
            LogAddresses(app);

        await host.WaitForShutdownAsync(cancellationToken);
    }

    /// <summary>A server of health and metrics, to which the caller adds its own routes.</summary>
    private static WebApplication Build(ServerSettings settings, Action<IServiceCollection> addServices)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => KestrelSetup.Configure(kestrel, settings));
        builder.AddObservability();
        AddWebServices(builder.Services, settings.Access);
        addServices(builder.Services);

        var app = builder.Build();
        UseMiddleware(app);
        app.MapHealth();
        app.MapPrometheusScrapingEndpoint().RequireAuthorization(Roles.Metrics);
        return app;
    }

    private static void AddWebServices(IServiceCollection services, WatchedFile<AccessRules>? access)
    {
        services.AddRoutingCore();
        services.AddProblemDetails();
        services.AddHealthChecks();
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json => ConfigureJson(json.SerializerOptions));
        services.AddRateLimiter(RequestFilters.LimitRate);
        services.AddAccess(access);
    }

    private static void ConfigureJson(JsonSerializerOptions options)
    {
        EngineJson.Configure(options);
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        options.NumberHandling = JsonNumberHandling.Strict;
        options.RespectNullableAnnotations = false;
    }

    // The rate limit follows authentication, because it counts by caller.
    private static void UseMiddleware(WebApplication app)
    {
        app.UseStatusCodePages();
        app.Use(Problems.HandleAsync);
        if (app.Services.GetService<AccessWatcher>() is { } access)
            app.Use(access.AttachAsync);

        app.Use(PublicAddress.ApplyAsync);
        app.Use(RequestFilters.CheckHostAndOriginAsync);
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
    }

    private static void LogAddresses(WebApplication app)
    {
        foreach (var url in app.Urls)
        {
            LogListening(app.Logger, url);

            var address = new Uri(url);
            if (address.Scheme == Uri.UriSchemeHttp && !ListenAddresses.IsLoopback(address.Host))
                LogNotEncrypted(app.Logger, url);
        }
    }

    [LoggerMessage(40, LogLevel.Information, "Listening on {Url}")]
    private static partial void LogListening(ILogger logger, string url);

    // An event's name is exported with it, so the released one is kept.
    [LoggerMessage(42, LogLevel.Warning, "{Url} is not encrypted. Use https, or keep it behind a proxy that is.", EventName = "LogPlain")]
    private static partial void LogNotEncrypted(ILogger logger, string url);
}
