using System.Globalization;
using System.Security.Claims;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Access;
using Hospital.Host.Web;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Board;

/// <summary>What every page shows, and the words that pages share. It needs no journal, so it can tell of one that is down.</summary>
internal class BoardView
{
    private readonly QueryString _query;

    public BoardView(RequestContext scope)
    {
        (Site, Now, Caller, Path, Guarded) = (scope.Site, scope.Now, scope.Caller, scope.Path, scope.Guarded);
        (Trouble, Standby) = (scope.Worker.Pulse.Trouble is not null, !scope.Worker.Pulse.Active);
        Feeds = FeedStaleness.Of(Site, scope.Worker.Pulse.Units, Now);
        _query = scope.NamesSite ? QueryString.Create("site", Site.Id) : QueryString.Empty;
    }

    public Site Site { get; }

    public Instant Now { get; }

    public ClaimsPrincipal Caller { get; }

    public string Path { get; }

    /// <summary>People sign in to this server.</summary>
    public bool Guarded { get; }

    /// <summary>Events cannot be stored.</summary>
    public bool Trouble { get; }

    public bool Standby { get; }

    public IReadOnlyList<FeedStaleness> Feeds { get; }

    public bool IsStale(Unit unit) => Trouble || Feeds.First(feed => feed.Unit == unit.Id).Silent;

    public bool MayRespond => Caller.IsInRole(Roles.Clinician) && !Site.ShadowOnly;

    public static string ClassOf(Unit unit, string? given) => unit.FindClass(given) is { } known ? unit.Classes[known].Name
        : unit.TakesAnyClass ? given ?? ""
        : "Needs triage";

    public static string Share(long part, long whole) =>
        whole == 0 ? "–" : string.Create(CultureInfo.InvariantCulture, $"{100.0 * part / whole:0}%");

    public string Link(string path, bool next = false) => path + (next ? _query.Add("next", "true") : _query);

    public string Api(Unit unit, string path) => Link($"/api/v1/units/{unit.Id}/{path}");

    public string Clock(Instant moment) => moment.InZone(Site.Zone).ToString("HH:mm", CultureInfo.InvariantCulture);

    public string When(Instant moment) => moment.InZone(Site.Zone).ToString("ddd d MMM, HH:mm", CultureInfo.InvariantCulture);

    public double MinutesSince(Instant moment) => Math.Max(0, (Now - moment).TotalMinutes);

    public string Since(Instant moment) => MessageText.Minutes(MinutesSince(moment));

    /// <summary>The patient has waited past the class's target.</summary>
    public bool IsLate(Unit unit, PatientStatus patient) => Math.Floor(MinutesSince(patient.ArrivedAt)) > Target(unit, patient.Class);

    public static double? Target(Unit unit, string? given) => unit.Classes[unit.FindClass(given) ?? unit.DefaultClass].TargetMinutes;
}
