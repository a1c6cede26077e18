using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

/// <summary>Those of a worker's sites that the caller may see.</summary>
internal sealed record SitesView(IReadOnlyList<Site> Sites, string PathBase)
{
    public static SitesView Of(HttpContext context, SiteWorkers workers)
    {
        var sites = workers.Sites.Where(site => context.User.HasRoleAt(Roles.Viewer, site.Id));
        return new SitesView([.. sites], context.Request.PathBase.ToUriComponent());
    }

    public string Link(string siteId) => $"{PathBase}/{QueryString.Create("site", siteId)}";
}
