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

    /// <summary>A caller with nothing but a name and roles, those that theirs include among them.</summary>
    public static ClaimsPrincipal Caller(string name, IEnumerable<string> roles, string scheme) => new(new ClaimsIdentity(
        roles.SelectMany(Included).Distinct().Select(role => new Claim(ClaimTypes.Role, role)).Append(new Claim(ClaimTypes.Name, name)),
        scheme));

    public static string Name(this ClaimsPrincipal caller) => caller.Identity!.Name!;

    private static string[] Included(string role) => role switch { Administrator => All, Clinician => [Clinician, Viewer], _ => [role] };
}
