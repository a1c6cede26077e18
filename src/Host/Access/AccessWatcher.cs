using Hospital.DecisionEngine.Worker;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;

namespace Hospital.Host.Access;

/// <summary>Takes up edits to the access file. Health is degraded while an edit is refused, or the file lets nobody in.</summary>
internal sealed partial class AccessWatcher : BackgroundService, IHealthCheck
{
    private readonly WatchedFile<AccessRules> _file;
    private readonly IOptionsMonitorCache<OpenIdConnectOptions> _signInOptions;
    private readonly IOptionsMonitorCache<JwtBearerOptions> _tokenOptions;
    private readonly ILogger _logger;
    private CancellationTokenSource _replaced = new();

    public AccessWatcher(
        WatchedFile<AccessRules> file,
        IOptionsMonitorCache<OpenIdConnectOptions> signInOptions,
        IOptionsMonitorCache<JwtBearerOptions> tokenOptions,
        ILogger<AccessWatcher> logger)
    {
        _file = file;
        _signInOptions = signInOptions;
        _tokenOptions = tokenOptions;
        _logger = logger;
        Current = new AccessInForce(file.Current, _replaced.Token);
    }

    public AccessInForce Current { get; private set; }

    /// <summary>Middleware that gives each request its <see cref="AccessInForce"/>.</summary>
    public Task AttachAsync(HttpContext context, RequestDelegate next)
    {
        context.Features.Set(Current);
        return next(context);
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Problem() is { } problem ? HealthCheckResult.Degraded(problem) : HealthCheckResult.Healthy());

    public override void Dispose()
    {
        base.Dispose();
        _replaced.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(WatchedFile<AccessRules>.PollInterval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var knownProblem = Problem();
            if (_file.Refresh())
                await TakeUpAsync(_file.Current);
            if (Problem() is { } problem && problem != knownProblem)
                LogProblem(_logger, problem);
        }
    }

    private string? Problem()
    {
        if (_file.Error is { } error)
            return $"An edit to the access file was refused, so the last good one stays in force. {error}";
        if (Current.Rules.LetsNobodyIn)
            return "The access file lets nobody in, and would be refused at the next start. \"hospital key\" adds a key.";

        return null;
    }

    private async Task TakeUpAsync(AccessRules rules)
    {
        var oldClient = Current.Rules.Provider?.Client;
        using var replaced = _replaced;
        _replaced = new CancellationTokenSource();
        Current = new AccessInForce(rules, _replaced.Token);

        // The options hold the provider's signing keys, which other edits keep in case it cannot be reached just now.
        if (rules.Provider?.Client != oldClient)
        {
            _signInOptions.Clear();
            _tokenOptions.Clear();
        }

        await replaced.CancelAsync();
        LogTakenUp(_logger);
    }

    [LoggerMessage(43, LogLevel.Information, "The edited access file is in force.")]
    private static partial void LogTakenUp(ILogger logger);

    [LoggerMessage(44, LogLevel.Warning, "{Problem}")]
    private static partial void LogProblem(ILogger logger, string problem);
}
