using System.Collections.Immutable;
using System.Security.Claims;

namespace Hospital.Host.Access;

/// <summary>A role, and where it holds.</summary>
/// <param name="Role">One of <see cref="Roles.All"/>.</param>
/// <param name="Sites">Null for every site.</param>
internal sealed record RoleGrant(string Role, ImmutableArray<string>? Sites = null);

/// <summary>A caller is a name and roles. <see cref="ClaimsPrincipal.IsInRole"/> knows only those that hold at every site.</summary>
internal static class Callers
{
    public static ClaimsPrincipal Create(string name, IEnumerable<RoleGrant> grants, string scheme)
    {
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.Name, name), .. grants.SelectMany(ClaimsOf)], scheme);
        return new ClaimsPrincipal(identity);
    }

    public static string Name(this ClaimsPrincipal caller) => caller.Identity!.Name!;

    public static bool HasRoleAt(this ClaimsPrincipal caller, string role, string siteId) =>
        caller.IsInRole(role) || caller.HasClaim(SitesClaimType(role), siteId);

    private static IEnumerable<Claim> ClaimsOf(RoleGrant grant)
    {
        var roles = Roles.IncludedIn(grant.Role);
        if (grant.Sites is not { } siteIds)
            return roles.Select(role => new Claim(ClaimTypes.Role, role));

        return roles.SelectMany(_ => siteIds, (role, siteId) => new Claim(SitesClaimType(role), siteId));
    }

    private static string SitesClaimType(string role) => $"{role}-at-site";
}
