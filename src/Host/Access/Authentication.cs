using System.Xml.Linq;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Hospital.Host.Access;

/// <summary>Knows callers by key, token or session, and holds every route to a role.</summary>
internal static class Authentication
{
    public const string Session = CookieAuthenticationDefaults.AuthenticationScheme;
    public const string Oidc = OpenIdConnectDefaults.AuthenticationScheme;

    private const string Token = JwtBearerDefaults.AuthenticationScheme;
    private const string Whichever = "whichever";

    private static readonly TimeSpan SessionLength = TimeSpan.FromHours(13);

    public static void AddAccess(this IServiceCollection services, AccessRules? rules)
    {
        // A route that names no role is for administrators, so that forgetting one opens nothing.
        var policies = services.AddAuthorizationBuilder().AddFallbackPolicy("unnamed", policy => policy.RequireRole(Roles.Administrator))
            .AddPolicy(Roles.Any, policy => policy.RequireRole(Roles.All));
        foreach (var role in Roles.All)
            policies.AddPolicy(role, policy => policy.RequireRole(role));

        // Sessions end with the process, and the provider signs people in again. So no secret is ever on disk.
        services.Configure<KeyManagementOptions>(keys =>
            (keys.XmlRepository, keys.XmlEncryptor) = (new MemoryKeyRing(), new NullXmlEncryptor()));
        var schemes = services.AddAuthentication(Whichever)
            .AddScheme<KeyOptions, KeyHandler>(KeyHandler.Name, key => key.Rules = rules)
            .AddPolicyScheme(Whichever, null, choice =>
            {
                choice.ForwardChallenge = choice.ForwardForbid = KeyHandler.Name;
                choice.ForwardDefaultSelector = context => Choose(context.Request, rules?.Provider);
            });

        if (rules?.Provider is { Audience: not null } issuer)
            schemes.AddJwtBearer(Token, token => Configure(token, issuer));
        if (rules?.Provider is { ClientId: not null } provider)
            schemes.AddCookie(Session, Configure).AddOpenIdConnect(Oidc, oidc => Configure(oidc, provider));
    }

    private static string Choose(HttpRequest request, OidcProvider? provider) =>
        provider?.Audience is not null && KeyHandler.Bearer(request)?.StartsWith(ApiKey.Prefix, StringComparison.Ordinal) == false ? Token
        : provider?.ClientId is not null && KeyHandler.KeyOf(request) is null ? Session
        : KeyHandler.Name;

    private static void Configure(JwtBearerOptions token, OidcProvider provider)
    {
        (token.Authority, token.Audience) = (provider.Authority.OriginalString, provider.Audience);
        (token.RequireHttpsMetadata, token.MapInboundClaims) = (!provider.Authority.IsLoopback, false);
        token.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);
        token.Events.OnTokenValidated = validated => Task.FromResult(validated.Principal = provider.Caller(validated.Principal!, Token));
    }

    private static void Configure(CookieAuthenticationOptions session) =>
        (session.Cookie.Name, session.ExpireTimeSpan, session.SlidingExpiration) = ("hospital-session", SessionLength, false);

    // The code comes back in a GET, so that no other origin ever needs to post here.
    private static void Configure(OpenIdConnectOptions oidc, OidcProvider provider)
    {
        (oidc.Authority, oidc.ClientId) = (provider.Authority.OriginalString, provider.ClientId);
        (oidc.ClientSecret, oidc.SignInScheme) = (Environment.GetEnvironmentVariable(OidcProvider.SecretVariable), Session);
        (oidc.ResponseType, oidc.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
        (oidc.RequireHttpsMetadata, oidc.MapInboundClaims, oidc.DisableTelemetry) = (!provider.Authority.IsLoopback, false, true);
        foreach (var cookie in (CookieBuilder[])[oidc.NonceCookie, oidc.CorrelationCookie])
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);

        oidc.Events.OnTicketReceived = ticket => Task.FromResult(ticket.Principal = provider.Caller(ticket.Principal!, Session));
        oidc.Events.OnRemoteFailure = failure =>
        {
            failure.HandleResponse();
            return SignIn.FailedAsync(failure.HttpContext, failure.Failure);
        };
    }

    private sealed class MemoryKeyRing : IXmlRepository
    {
        private XElement[] _keys = [];

        public IReadOnlyCollection<XElement> GetAllElements() => _keys;

        public void StoreElement(XElement element, string friendlyName) => _keys = [.. _keys, element];
    }
}
