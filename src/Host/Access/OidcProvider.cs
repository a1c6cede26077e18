using System.Collections.Immutable;
using System.Security.Claims;
using Hospital.Policies.Input;

namespace Hospital.Host.Access;

/// <summary>The hospital's OpenID Connect provider.</summary>
/// <param name="Authority">Its address.</param>
/// <param name="ClientId">For signing people in; null where only tokens are taken.</param>
/// <param name="Audience">Of programs' tokens; null where none are taken.</param>
/// <param name="RoleClaim">The claim that lists a caller's roles or groups.</param>
/// <param name="Grants">For each role, the values of that claim which give it.</param>
internal sealed record OidcProvider(
    Uri Authority, string? ClientId, string? Audience, string RoleClaim, ImmutableArray<(string Role, string Value)> Grants)
{
    public const string SecretVariable = "HOSPITAL_OIDC_SECRET";

    private static readonly string[] NameClaims = ["preferred_username", "email", "client_id", "sub"];

    public static OidcProvider Read(JsonCursor place)
    {
        place.Only("authority", "clientId", "audience", "roleClaim", "roles");
        if (place["clientId"] is null && place["audience"] is null)
            throw place.Error("needs a clientId for people, or an audience for programs.");

        // Once any role is mapped, a group that merely shares a role's name gives nothing.
        var map = place["roles"]?.Only(Roles.All);
        return new OidcProvider(
            AccessRules.SafeUrl(place.Required("authority")),
            place["clientId"]?.Text(),
            place["audience"]?.Text(),
            place["roleClaim"]?.Text() ?? "roles",
            [.. Roles.All.SelectMany(role =>
                map is { } given ? given[role]?.Items(1000, value => value.Text()) ?? [] : [role], (role, value) => (role, value))]);
    }

    /// <summary>Keeps only who they are and what they may do.</summary>
    public ClaimsPrincipal Caller(ClaimsPrincipal told, string scheme) => Roles.Caller(
        NameClaims.Select(told.FindFirstValue).FirstOrDefault(name => name is { Length: > 0 and <= JsonCursor.LongestText }) ?? "unnamed",
        Grants.Where(grant => told.HasClaim(RoleClaim, grant.Value)).Select(grant => grant.Role),
        scheme);
}
