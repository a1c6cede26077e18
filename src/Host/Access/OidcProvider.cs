using System.Collections.Immutable;
using System.Security.Claims;
using Hospital.Policies.Input;

namespace Hospital.Host.Access;

/// <summary>A value of the provider's role claim, and the role that it gives.</summary>
internal sealed record ClaimGrant(string ClaimValue, RoleGrant Grant);

/// <summary>Where the provider is, and what this server is to it.</summary>
/// <param name="Authority">Its address.</param>
/// <param name="ClientId">For signing people in; null where only tokens are taken.</param>
/// <param name="Audience">Of programs' tokens; null where none are taken.</param>
/// <param name="Scopes">Asked for at sign-in, separated by spaces.</param>
internal sealed record OidcClient(Uri Authority, string? ClientId, string? Audience, string Scopes);

/// <summary>The hospital's OpenID Connect provider.</summary>
internal sealed class OidcProvider
{
    public const string SecretVariable = "HOSPITAL_OIDC_SECRET";

    private const string SignedInThroughClaim = "signed-in-through";

    /// <summary>In order of preference.</summary>
    private static readonly string[] NameClaims = ["preferred_username", "email", "client_id", "sub"];

    public required OidcClient Client { get; init; }

    /// <summary>The claim that lists a caller's roles or groups.</summary>
    public required string RoleClaim { get; init; }

    public required ImmutableArray<ClaimGrant> Grants { get; init; }

    private string ClientKey => $"{Client.Authority} {Client.ClientId}";

    /// <summary>Who a token or a session is, and what they may do under these rules.</summary>
    public ClaimsPrincipal ToCaller(ClaimsPrincipal claims, string scheme) =>
        Callers.Create(NameIn(claims), GrantsIn(claims).Select(each => each.Grant), scheme);

    /// <summary>
    /// What a cookie keeps. It has groups and not roles, so that an edit reaches those who are signed in; and only the groups that
    /// give a role, since all of them may be more than a proxy's headers hold.
    /// </summary>
    public ClaimsPrincipal ToSession(ClaimsPrincipal claims, string scheme)
    {
        var groups = GrantsIn(claims).Select(each => each.ClaimValue).Distinct();
        var identity = new ClaimsIdentity(groups.Select(group => new Claim(RoleClaim, group)), scheme);
        identity.AddClaim(new Claim(NameClaims[0], NameIn(claims)));
        identity.AddClaim(new Claim(SignedInThroughClaim, ClientKey));
        return new ClaimsPrincipal(identity);
    }

    /// <summary>Another provider's groups mean nothing here, whatever their names.</summary>
    public bool Began(ClaimsPrincipal session) => session.HasClaim(SignedInThroughClaim, ClientKey);

    private static string NameIn(ClaimsPrincipal claims) =>
        NameClaims.Select(claims.FindFirstValue).FirstOrDefault(IsUsableName) ?? "unnamed";

    private static bool IsUsableName(string? name) => name is { Length: > 0 and <= JsonCursor.MaxTextLength };

    private IEnumerable<ClaimGrant> GrantsIn(ClaimsPrincipal claims) => Grants.Where(each => claims.HasClaim(RoleClaim, each.ClaimValue));
}
