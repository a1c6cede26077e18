using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using Microsoft.AspNetCore.Authorization;

namespace Hospital.Host.Access;

/// <summary>Holds every route to a role, at the site that the request is about.</summary>
internal static class RolePolicies
{
    public static void AddRolePolicies(this IServiceCollection services)
    {
        var policies = services.AddAuthorizationBuilder();

        // A route that names no role is for administrators, so that forgetting one opens nothing.
        policies.AddFallbackPolicy("unnamed", Policy(context => HasRoleAtEverySite(context, Roles.Administrator)));
        policies.AddPolicy(Roles.Any, Policy(context => Roles.All.Any(role => HasRoleAtRequestedSite(context, role))));
        policies.AddPolicy(Roles.Metrics, Policy(MayMonitor));
        foreach (var role in Roles.All.Except([Roles.Metrics]))
            policies.AddPolicy(role, Policy(context => HasRoleAtRequestedSite(context, role)));
    }

    /// <summary>Metrics and the details of health tell of all the server's sites at once, so they need a role at each.</summary>
    public static bool MayMonitor(HttpContext context) => HasRoleAtEverySite(context, Roles.Metrics);

    /// <summary>Null where none is named and the worker has several. It never guesses, or one site's events could reach another.</summary>
    public static string? RequestedSiteId(HttpContext context)
    {
        if ((string?)context.Request.Query["site"] is { } named)
            return named;

        return SitesOf(context) is [var only] ? only.Id : null;
    }

    private static AuthorizationPolicy Policy(Func<HttpContext, bool> allows) =>
        new AuthorizationPolicyBuilder().RequireAssertion(request => allows((HttpContext)request.Resource!)).Build();

    private static bool HasRoleAtRequestedSite(HttpContext context, string role)
    {
        if (RequestedSiteId(context) is { } siteId)
            return context.User.HasRoleAt(role, siteId);

        // With no site, a route can only list the caller's sites or ask for one.
        return SitesOf(context).Any(site => context.User.HasRoleAt(role, site.Id));
    }

    private static bool HasRoleAtEverySite(HttpContext context, string role)
    {
        if (context.User.IsInRole(role))
            return true;

        var sites = SitesOf(context);
        return sites.Count > 0 && sites.All(site => context.User.HasRoleAt(role, site.Id));
    }

    /// <summary>None in the trainer, which therefore knows only roles that have no limit.</summary>
    private static IReadOnlyList<Site> SitesOf(HttpContext context) => context.RequestServices.GetService<SiteWorkers>()?.Sites ?? [];
}
