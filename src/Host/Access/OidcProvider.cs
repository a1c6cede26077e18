using System.Collections.Immutable;
using System.Security.Claims;
using Hospital.Policies.Input;

namespace Hospital.Host.Access;

/// <summary>A value of the provider's role claim, and the role that it gives.</summary>
internal sealed record RoleGrant(string Role, string ClaimValue);

/// <summary>The hospital's OpenID Connect provider.</summary>
internal sealed class OidcProvider
{
    public const string SecretVariable = "HOSPITAL_OIDC_SECRET";

    /// <summary>In order of preference.</summary>
    private static readonly string[] NameClaims = ["preferred_username", "email", "client_id", "sub"];

    public required Uri Authority { get; init; }

    /// <summary>For signing people in; null where only tokens are taken.</summary>
    public required string? ClientId { get; init; }

    /// <summary>Of programs' tokens; null where none are taken.</summary>
    public required string? Audience { get; init; }

    /// <summary>The claim that lists a caller's roles or groups.</summary>
    public required string RoleClaim { get; init; }

    public required ImmutableArray<RoleGrant> Grants { get; init; }

    /// <summary>Of all that the provider claims, keeps only who they are and what they may do.</summary>
    public ClaimsPrincipal ToCaller(ClaimsPrincipal claims, string scheme)
    {
        var name = NameClaims.Select(claims.FindFirstValue).FirstOrDefault(IsUsableName) ?? "unnamed";
        var roles = Grants.Where(grant => claims.HasClaim(RoleClaim, grant.ClaimValue)).Select(grant => grant.Role);
        return Roles.CreateCaller(name, roles, scheme);
    }

    private static bool IsUsableName(string? name) => name is { Length: > 0 and <= JsonCursor.MaxTextLength };
}
