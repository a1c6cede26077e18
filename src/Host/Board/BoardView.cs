using System.Globalization;
using System.Security.Claims;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Web;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Board;

/// <summary>What every page shows, with its links and times. It needs no journal, so it can tell of one that is down.</summary>
internal class BoardView
{
    private readonly QueryString _siteQuery;

    public BoardView(RequestContext request)
    {
        Site = request.Site;
        Now = request.Now;
        Caller = request.Caller;
        PathBase = request.PathBase;
        Path = request.Path;
        ServerHasAuthentication = request.ServerHasAuthentication;
        _siteQuery = request.HasSiteInQuery ? QueryString.Create("site", Site.Id) : QueryString.Empty;

        var monitor = request.Worker.Monitor;
        CannotStoreEvents = monitor.StoreError is not null;
        IsStandby = !monitor.IsActive;
        Troubles = monitor.Troubles.Current;
        Feeds = FeedStaleness.Of(Site, monitor.Units, Now);
    }

    public Site Site { get; }

    public Instant Now { get; }

    public ClaimsPrincipal Caller { get; }

    /// <summary>What comes before the server's own paths, behind a proxy.</summary>
    public string PathBase { get; }

    public string Path { get; }

    public bool ServerHasAuthentication { get; }

    public bool CannotStoreEvents { get; }

    /// <summary>Another worker has the site.</summary>
    public bool IsStandby { get; }

    public IReadOnlyList<Trouble> Troubles { get; }

    public IReadOnlyList<FeedStaleness> Feeds { get; }

    public bool MayRespond => Caller.HasRoleAt(Roles.Clinician, Site.Id) && !Site.ShadowOnly;

    public bool MayChangePolicies => Caller.HasRoleAt(Roles.Administrator, Site.Id);

    /// <summary>The CSS classes of a card of advice, which is marked while it may be out of date.</summary>
    public string AdviceCardClass(Unit unit)
    {
        var isStale = CannotStoreEvents || Feeds.First(feed => feed.Unit == unit.Id).Silent;
        return $"card advice {(isStale ? "stale" : "")}";
    }

    /// <summary>Keeps the site, where the page's own address names one.</summary>
    public string Link(string path) => PathBase + path + _siteQuery;

    public string Link(string path, string parameter, string value) => PathBase + path + _siteQuery.Add(parameter, value);

    public string UnitLink(string unitId) => Link($"/units/{unitId}");

    public string ApiLink(Unit unit, string path) => Link($"/api/v1/units/{unit.Id}/{path}");

    public string TimeOfDay(Instant time) => time.InZone(Site.Zone).ToString("HH:mm", CultureInfo.InvariantCulture);

    public string DayAndTime(Instant time) => time.InZone(Site.Zone).ToString("ddd d MMM, HH:mm", CultureInfo.InvariantCulture);

    public string TimeSince(Instant time) => MessageText.Minutes(Math.Max(0, (Now - time).TotalMinutes));
}
