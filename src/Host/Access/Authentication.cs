using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Hospital.Host.Access;

/// <summary>Knows callers by key, token or session, and holds every route to a role.</summary>
internal static class Authentication
{
    public const string SessionScheme = CookieAuthenticationDefaults.AuthenticationScheme;
    public const string OidcScheme = OpenIdConnectDefaults.AuthenticationScheme;

    private const string TokenScheme = JwtBearerDefaults.AuthenticationScheme;

    /// <summary>Hands each request to the scheme that suits it.</summary>
    private const string SelectorScheme = "whichever";

    /// <summary>A long shift and its handover.</summary>
    private static readonly TimeSpan SessionLength = TimeSpan.FromHours(13);

    private static readonly TimeSpan TokenClockSkew = TimeSpan.FromMinutes(1);

    /// <param name="services">The server's.</param>
    /// <param name="rules">Null for no authentication.</param>
    public static void AddAccess(this IServiceCollection services, AccessRules? rules)
    {
        AddRolePolicies(services);
        services.Configure<KeyManagementOptions>(KeepSessionKeysInMemory);

        var schemes = services.AddAuthentication(SelectorScheme);
        schemes.AddScheme<KeyOptions, KeyHandler>(KeyHandler.SchemeName, options => options.Rules = rules);
        schemes.AddPolicyScheme(SelectorScheme, displayName: null, options => ConfigureSelector(options, rules));

        if (rules is { AllowsTokens: true })
            schemes.AddJwtBearer(TokenScheme, options => ConfigureTokens(options, rules.Provider!));

        if (rules is { AllowsProviderSignIn: true })
        {
            schemes.AddCookie(SessionScheme, ConfigureSession);
            schemes.AddOpenIdConnect(OidcScheme, options => ConfigureOidc(options, rules.Provider!));
        }
    }

    private static void AddRolePolicies(IServiceCollection services)
    {
        var policies = services.AddAuthorizationBuilder();

        // A route that names no role is for administrators, so that forgetting one opens nothing.
        policies.AddFallbackPolicy("unnamed", policy => policy.RequireRole(Roles.Administrator));
        policies.AddPolicy(Roles.Any, policy => policy.RequireRole(Roles.All));
        foreach (var role in Roles.All)
            policies.AddPolicy(role, policy => policy.RequireRole(role));
    }

    // Sessions end with the process, and the provider signs people in again. So no secret is ever on disk.
    private static void KeepSessionKeysInMemory(KeyManagementOptions options)
    {
        options.XmlRepository = new MemoryKeyRing();
        options.XmlEncryptor = new NullXmlEncryptor();
    }

    private static void ConfigureSelector(PolicySchemeOptions options, AccessRules? rules)
    {
        options.ForwardChallenge = KeyHandler.SchemeName;
        options.ForwardForbid = KeyHandler.SchemeName;
        options.ForwardDefaultSelector = context => SelectScheme(context.Request, rules);
    }

    private static string SelectScheme(HttpRequest request, AccessRules? rules)
    {
        if (rules is { AllowsTokens: true } && HasToken(request))
            return TokenScheme;
        if (rules is { AllowsProviderSignIn: true } && KeyHandler.SecretOf(request) is null)
            return SessionScheme;

        return KeyHandler.SchemeName;
    }

    private static bool HasToken(HttpRequest request) =>
        KeyHandler.BearerOf(request) is { } bearer && !bearer.StartsWith(ApiKey.Prefix, StringComparison.Ordinal);

    private static void ConfigureTokens(JwtBearerOptions options, OidcProvider provider)
    {
        options.Authority = provider.Authority.OriginalString;
        options.Audience = provider.Audience;
        options.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        options.MapInboundClaims = false;
        options.TokenValidationParameters.ClockSkew = TokenClockSkew;
        options.Events.OnTokenValidated = context =>
        {
            context.Principal = provider.ToCaller(context.Principal!, TokenScheme);
            return Task.CompletedTask;
        };
    }

    private static void ConfigureSession(CookieAuthenticationOptions options)
    {
        options.Cookie.Name = "hospital-session";
        options.ExpireTimeSpan = SessionLength;
        options.SlidingExpiration = false;
    }

    private static void ConfigureOidc(OpenIdConnectOptions options, OidcProvider provider)
    {
        options.Authority = provider.Authority.OriginalString;
        options.ClientId = provider.ClientId;
        options.ClientSecret = Environment.GetEnvironmentVariable(OidcProvider.SecretVariable);
        options.SignInScheme = SessionScheme;
        options.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        options.MapInboundClaims = false;
        options.DisableTelemetry = true;
        ReturnCodeInGet(options);

        options.Events.OnTicketReceived = context =>
        {
            context.Principal = provider.ToCaller(context.Principal!, SessionScheme);
            return Task.CompletedTask;
        };
        options.Events.OnRemoteFailure = context =>
        {
            context.HandleResponse();
            return SignIn.ShowFailureAsync(context.HttpContext, context.Failure);
        };
    }

    // So that no other origin ever needs to post here.
    private static void ReturnCodeInGet(OpenIdConnectOptions options)
    {
        options.ResponseType = OpenIdConnectResponseType.Code;
        options.ResponseMode = OpenIdConnectResponseMode.Query;

        CookieBuilder[] cookies = [options.NonceCookie, options.CorrelationCookie];
        foreach (var cookie in cookies)
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }
    }
}
