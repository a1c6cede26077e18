using System.Globalization;
using System.Security.Claims;
using Hospital.DecisionEngine.Status;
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
    private const string WallParameter = "wall";

    private readonly ClaimsPrincipal _caller;
    private readonly QueryString _siteQuery;
    private readonly QueryString _query;

    public BoardView(RequestContext request)
    {
        Site = request.Site;
        Now = request.Now;
        _caller = request.Caller;
        CallerName = request.WantsStream || !request.ServerHasAuthentication ? null : _caller.Name();
        PathBase = request.PathBase;
        Path = request.Path;
        ServerHasAuthentication = request.ServerHasAuthentication;
        _siteQuery = request.Query.ContainsKey("site") ? QueryString.Create("site", Site.Id) : QueryString.Empty;
        _query = QueryString.Create(request.Query.Where(parameter => parameter.Key != WallParameter));
        IsWall = request.Query.ContainsKey(WallParameter);

        var monitor = request.Worker.Monitor;
        CannotStoreEvents = monitor.StoreError is not null;
        IsStandby = !monitor.IsActive;
        Troubles = monitor.Troubles.Current;
        Feeds = FeedStaleness.Of(Site, monitor.Units, Now);
    }

    public Site Site { get; }

    public Instant Now { get; }

    /// <summary>Null in a stream, whose pages are shared. A browser keeps the name of the page that it loaded.</summary>
    public string? CallerName { get; }

    /// <summary>Whatever else a page shows of its request must be added to this.</summary>
    public PageKey Key => new(Site.Id, $"{PathBase}{Path}{_query} {IsWall}", ServerHasAuthentication, MayRespond, MayChangePolicies);

    /// <summary>What comes before the server's own paths, behind a proxy.</summary>
    public string PathBase { get; }

    public string Path { get; }

    /// <summary>The page is for a screen that is read from across a room, and never touched.</summary>
    public bool IsWall { get; }

    /// <summary>The same page, for a wall if this is not, and otherwise for a desk.</summary>
    public string OtherViewLink => PathBase + Path + (IsWall ? _query : _query.Add(WallParameter, "true"));

    public bool ServerHasAuthentication { get; }

    public bool CannotStoreEvents { get; }

    /// <summary>Another worker has the site.</summary>
    public bool IsStandby { get; }

    public IReadOnlyList<Trouble> Troubles { get; }

    public IReadOnlyList<FeedStaleness> Feeds { get; }

    public bool MayRespond => _caller.HasRoleAt(Roles.Clinician, Site.Id) && !Site.ShadowOnly && !IsWall;

    public bool MayChangePolicies => _caller.HasRoleAt(Roles.Administrator, Site.Id) && !IsWall;

    /// <summary>The CSS classes of a card of advice, which is marked while it may be out of date.</summary>
    public string AdviceCardClass(Unit unit) => IsStale(unit) ? "card stale" : "card";

    public bool IsStale(Unit unit) => CannotStoreEvents || Feeds.Any(feed => feed.Unit == unit.Id && feed.Silent);

    /// <summary>How many rows of a list to show. Nobody can scroll a wall.</summary>
    public int RowsShown(int onWall) => IsWall ? onWall : int.MaxValue;

    /// <summary>A unit that the site file lacks is shown in the feed's words.</summary>
    public string UnitName(string unitId) => Site.FindUnit(unitId)?.Name ?? unitId;

    public string Destination(RequestStatus request) => request.To is { } unitId ? UnitName(unitId) : "Outside, or not named";

    /// <summary>Keeps the site, where the page's own address names one.</summary>
    public string Link(string path) => PathBase + path + _siteQuery;

    public string Link(string path, string parameter, string value) => PathBase + path + _siteQuery.Add(parameter, value);

    public string UnitLink(string unitId) => Link($"/units/{unitId}");

    public string ApiLink(Unit unit, string path) => Link($"/api/v1/units/{unit.Id}/{path}");

    public string TimeOfDay(Instant time) => time.InZone(Site.Zone).ToString("HH:mm", CultureInfo.InvariantCulture);

    public string DayAndTime(Instant time) => time.InZone(Site.Zone).ToString("ddd d MMM, HH:mm", CultureInfo.InvariantCulture);

    public string TimeSince(Instant time) => MessageText.Minutes(Math.Max(0, (Now - time).TotalMinutes));
}
