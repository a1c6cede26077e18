using System.Security.Claims;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Pages;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Web;

/// <summary>The site and the unit that a request is about, and who asks.</summary>
internal sealed class RequestContext(HttpContext context, SiteWorker worker)
{
    public SiteWorker Worker => worker;

    public Site Site => worker.Site;

    public IDecisionEngine Engine => new EngineClient(() => worker, Clock);

    public IClock Clock => context.RequestServices.GetRequiredService<IClock>();

    public Instant Now => Clock.GetCurrentInstant();

    public string Path => context.Request.Path.Value!;

    public bool NamesSite => context.Request.Query.ContainsKey("site");

    public bool WantsStream => context.Request.Headers.Accept == "text/event-stream";

    /// <summary>The server has authentication.</summary>
    public bool Guarded => context.RequestServices.GetService<AccessRules>() is not null;

    public ClaimsPrincipal Caller => context.User;

    public CancellationToken Aborted => context.RequestAborted;

    public Unit Unit => context.GetRouteValue("unit") is not string id ? throw new InvalidOperationException("The route has no unit.")
        : Site.FindUnit(id)
            ?? throw Problems.NotFound(
                $"{MessageText.Quote(id)} is not a unit of this site; {MessageText.Suggest(id, Site.Units.Select(unit => unit.Id))}");

    public static ValueTask<RequestContext?> BindAsync(HttpContext context) => new(Of(context));

    /// <summary>A worker of several sites never guesses, or one site's events could reach another.</summary>
    public static RequestContext Of(HttpContext context)
    {
        var workers = context.RequestServices.GetRequiredService<SiteWorkers>();
        var id = (string?)context.Request.Query["site"] ?? (workers.Sites is [var only] ? only.Id : null)
            ?? throw new BadHttpRequestException("This worker holds several sites; add ?site=ID.");
        return workers.Sites.Any(site => site.Id == id)
            ? new RequestContext(context, workers[id])
            : throw Problems.NotFound($"{MessageText.Quote(id)} is not a site of this worker.");
    }

    /// <summary>
    /// Ends a stream when its reader goes or the host stops, and after a while anyway, so that the caller's right is checked again.
    /// </summary>
    public CancellationTokenSource StreamLife()
    {
        var life = CancellationTokenSource.CreateLinkedTokenSource(
            Aborted, context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
        life.CancelAfter(TimeSpan.FromMinutes(10));
        return life;
    }

    /// <summary>Sends the headers, so that a reader knows that it is connected before there is anything to tell.</summary>
    public Task StartStreamAsync() => context.Response.Body.FlushAsync(Aborted);
}
