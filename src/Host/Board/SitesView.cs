using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;

namespace Hospital.Host.Board;

/// <summary>Those of a worker's sites that the caller may see.</summary>
internal sealed record SitesView(IReadOnlyList<string> SiteIds, string PathBase)
{
    public static SitesView Of(HttpContext context, SiteWorkers workers)
    {
        var siteIds = workers.Sites.Select(site => site.Id).Where(id => context.User.HasRoleAt(Roles.Viewer, id));
        return new SitesView([.. siteIds], context.Request.PathBase.ToUriComponent());
    }

    public string Link(string siteId) => $"{PathBase}/{QueryString.Create("site", siteId)}";
}
