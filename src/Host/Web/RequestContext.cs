using System.Security.Claims;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Web;

/// <summary>The site and the unit that a request is about, and who asks. A route gets one by naming it as a parameter.</summary>
internal sealed class RequestContext(HttpContext context, SiteWorker worker)
{
    /// <summary>A reader must then connect again, so the caller's right is checked again.</summary>
    private static readonly TimeSpan MaxStreamLife = TimeSpan.FromMinutes(10);

    /// <summary>Well within the time after which a proxy cuts a silent stream, which is a minute for nginx.</summary>
    private static readonly TimeSpan MaxStreamSilence = TimeSpan.FromSeconds(5);

    private static readonly byte[] StreamComment = [.. ":\n\n"u8];

    public SiteWorker Worker => worker;

    public Site Site => worker.Site;

    /// <summary>The route's <c>{unit}</c>. Reading it refuses the request with 404 if the site has no such unit.</summary>
    public Unit Unit
    {
        get
        {
            if (context.GetRouteValue("unit") is not string id)
                throw new InvalidOperationException("The route has no unit.");
            if (Site.FindUnit(id) is { } unit)
                return unit;

            var suggestion = MessageText.Suggest(id, Site.Units.Select(known => known.Id));
            throw Problems.NotFound($"{MessageText.Quote(id)} is not a unit of this site; {suggestion}");
        }
    }

    public IDecisionEngine Engine => new EngineClient(() => worker, Clock);

    public Instant Now => Clock.GetCurrentInstant();

    public string PathBase => context.Request.PathBase.ToUriComponent();

    public string Path => context.Request.Path.Value!;

    public IQueryCollection Query => context.Request.Query;

    public bool WantsStream => context.Request.Headers.Accept == "text/event-stream";

    public bool ServerHasAuthentication => AccessInForce.Of(context) is not null;

    public ClaimsPrincipal Caller => context.User;

    public CancellationToken Aborted => context.RequestAborted;

    private IClock Clock => context.RequestServices.GetRequiredService<IClock>();

    /// <summary>ASP.NET calls this to fill a route's parameter.</summary>
    public static ValueTask<RequestContext?> BindAsync(HttpContext context) => new(Of(context));

    public static RequestContext Of(HttpContext context)
    {
        var workers = context.RequestServices.GetRequiredService<SiteWorkers>();
        var siteId = RolePolicies.RequestedSiteId(context)
            ?? throw new BadHttpRequestException("This worker holds several sites; add ?site=ID.");
        if (workers.Sites.All(site => site.Id != siteId))
            throw Problems.NotFound($"{MessageText.Quote(siteId)} is not a site of this worker.");

        return new RequestContext(context, workers[siteId]);
    }

    /// <summary>Reads the site's engine and journal between two of the worker's transactions.</summary>
    public Task<T> ReadAsync<T>(Func<SiteEngine, IJournal, T> read) => worker.ReadAsync(read, Aborted);

    /// <summary>Comes before anything is written to an event stream.</summary>
    /// <returns>
    /// The stream's life. It ends when the reader goes, the host stops or the access file changes, and after <see cref="MaxStreamLife"/>.
    /// </returns>
    public CancellationTokenSource BeginStream()
    {
        // Otherwise nginx holds the end of each event back until more follows.
        context.Response.Headers["X-Accel-Buffering"] = "no";

        var hostStopping = context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        var accessChanged = AccessInForce.Of(context)?.Replaced ?? CancellationToken.None;
        var lifetime = CancellationTokenSource.CreateLinkedTokenSource(Aborted, hostStopping, accessChanged);
        lifetime.CancelAfter(MaxStreamLife);
        return lifetime;
    }

    /// <summary>So that a reader knows that it is connected before there is anything to tell.</summary>
    public Task SendHeadersAsync() => context.Response.Body.FlushAsync(Aborted);

    /// <summary>Waits for news or for the stream's end, and meanwhile sends comments, which a reader skips.</summary>
    public async Task KeepStreamOpenUntilAsync(Task news, CancellationToken lifetime)
    {
        while (true)
        {
            await news.WaitAsync(MaxStreamSilence, lifetime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (news.IsCompleted || lifetime.IsCancellationRequested)
                return;

            await context.Response.Body.WriteAsync(StreamComment, Aborted);
        }
    }
}
