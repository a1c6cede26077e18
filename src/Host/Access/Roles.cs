using System.Security.Claims;

namespace Hospital.Host.Access;

/// <summary>Who may do what. Each role is also the name of the policy that asks for it.</summary>
internal static class Roles
{
    public const string Viewer = "viewer";
    public const string Clinician = "clinician";
    public const string Feed = "feed";
    public const string Administrator = "administrator";

    /// <summary>The policy that any role meets.</summary>
    public const string Any = "any";

    public static readonly string[] All = [Viewer, Clinician, Feed, Administrator];

    /// <summary>A caller with nothing but a name, these roles, and the roles that these include.</summary>
    public static ClaimsPrincipal CreateCaller(string name, IEnumerable<string> roles, string scheme)
    {
        var allRoles = roles.SelectMany(IncludedIn).Distinct();
        var roleClaims = allRoles.Select(role => new Claim(ClaimTypes.Role, role));
        var identity = new ClaimsIdentity([.. roleClaims, new Claim(ClaimTypes.Name, name)], scheme);
        return new ClaimsPrincipal(identity);
    }

    public static string Name(this ClaimsPrincipal caller) => caller.Identity!.Name!;

    private static string[] IncludedIn(string role) => role switch
    {
        Administrator => All,
        Clinician => [Clinician, Viewer],
        _ => [role],
    };
}
