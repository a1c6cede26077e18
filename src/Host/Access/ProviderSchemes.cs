using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Hospital.Host.Access;

/// <summary>Tokens, sign-in and sessions. They are there even with no provider, since an edit may add one.</summary>
internal static class ProviderSchemes
{
    public const string Token = JwtBearerDefaults.AuthenticationScheme;
    public const string Session = CookieAuthenticationDefaults.AuthenticationScheme;
    public const string Oidc = OpenIdConnectDefaults.AuthenticationScheme;
    public const string SessionCookieName = "hospital-session";

    /// <summary>A long shift and its handover.</summary>
    private static readonly TimeSpan SessionLength = TimeSpan.FromHours(13);

    private static readonly TimeSpan TokenClockSkew = TimeSpan.FromMinutes(1);

    public static void AddProviderSchemes(this AuthenticationBuilder schemes)
    {
        schemes.AddJwtBearer(Token);
        schemes.AddCookie(Session, ConfigureSession);
        schemes.AddOpenIdConnect(Oidc, ConfigureSignIn);
        schemes.Services.AddOptions<JwtBearerOptions>(Token).Configure<AccessWatcher>(ConfigureTokens);
        schemes.Services.AddOptions<OpenIdConnectOptions>(Oidc).Configure<AccessWatcher>(ConfigureClient);
    }

    private static OidcProvider ProviderOf(HttpContext context) => AccessInForce.RulesOf(context)!.Provider!;

    private static void ConfigureTokens(JwtBearerOptions options, AccessWatcher access)
    {
        if (access.Current.Rules.Provider?.Client is not { } client)
            return;

        options.Authority = client.Authority.OriginalString;
        options.Audience = client.Audience;
        options.RequireHttpsMetadata = !client.Authority.IsLoopback;
        options.MapInboundClaims = false;
        options.TokenValidationParameters.ClockSkew = TokenClockSkew;
        options.Events.OnTokenValidated = context =>
        {
            context.Principal = ProviderOf(context.HttpContext).ToCaller(context.Principal!, Token);
            return Task.CompletedTask;
        };
    }

    private static void ConfigureSession(CookieAuthenticationOptions options)
    {
        options.Cookie.Name = SessionCookieName;
        options.ExpireTimeSpan = SessionLength;
        options.SlidingExpiration = false;
        options.Events.OnValidatePrincipal = GiveSessionItsRolesAsync;
    }

    private static Task GiveSessionItsRolesAsync(CookieValidatePrincipalContext context)
    {
        var provider = ProviderOf(context.HttpContext);
        if (provider.Began(context.Principal!))
            context.ReplacePrincipal(provider.ToCaller(context.Principal!, Session));
        else
            context.RejectPrincipal();

        return Task.CompletedTask;
    }

    private static void ConfigureClient(OpenIdConnectOptions options, AccessWatcher access)
    {
        if (access.Current.Rules.Provider?.Client is not { ClientId: not null } client)
        {
            // ASP.NET validates these options at every request. With no endpoints, they sign nobody in.
            options.ClientId = "none";
            options.Configuration = new OpenIdConnectConfiguration();
            return;
        }

        options.Authority = client.Authority.OriginalString;
        options.ClientId = client.ClientId;
        options.ClientSecret = Environment.GetEnvironmentVariable(OidcProvider.SecretVariable);
        options.RequireHttpsMetadata = !client.Authority.IsLoopback;
        options.Scope.Clear();
        foreach (var scope in client.Scopes.Split(' '))
            options.Scope.Add(scope);
    }

    private static void ConfigureSignIn(OpenIdConnectOptions options)
    {
        options.SignInScheme = Session;
        options.MapInboundClaims = false;
        options.DisableTelemetry = true;
        ReturnCodeInGet(options);

        options.Events.OnTokenValidated = UserInfo.AddClaimsAsync;
        options.Events.OnTicketReceived = context =>
        {
            context.Principal = ProviderOf(context.HttpContext).ToSession(context.Principal!, Session);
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
