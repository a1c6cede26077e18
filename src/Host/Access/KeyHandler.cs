using System.Text.Encodings.Web;
using Hospital.DecisionEngine.Journal;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Hospital.Host.Access;

internal sealed class KeyOptions : AuthenticationSchemeOptions
{
    /// <summary>Then only this machine is served.</summary>
    public bool HasNoAccessFile { get; set; }
}

/// <summary>Knows a caller by an API key. With no access file, every caller is this machine's user, and may do anything.</summary>
internal sealed class KeyHandler(IOptionsMonitor<KeyOptions> options, ILoggerFactory loggers, UrlEncoder encoder)
    : AuthenticationHandler<KeyOptions>(options, loggers, encoder)
{
    public const string SchemeName = "key";

    /// <summary>A wall display keeps its key here, so that it outlasts the worker's restarts.</summary>
    public const string CookieName = "hospital-key";

    private const string HeaderName = "X-Api-Key";
    private const string BearerPrefix = "Bearer ";

    /// <summary>A key's secret or a token, from the <c>Authorization</c> header.</summary>
    public static string? BearerOf(HttpRequest request)
    {
        if (request.Headers.Authorization is not [{ } header] || !header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase))
            return null;

        return header[BearerPrefix.Length..].Trim();
    }

    public static string? SecretInHeaders(HttpRequest request) => request.Headers[HeaderName].FirstOrDefault() ?? BearerOf(request);

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(Identify());

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        if (SignIn.IsOpeningPage(Request))
        {
            var query = QueryString.Create("to", Request.PathBase + Request.Path + Request.QueryString);
            Response.Redirect($"{Request.PathBase}/sign-in{query}");
            return Task.CompletedTask;
        }

        // An open board tries again after 503, but would leave its page after 401.
        if (SessionCannotBeChecked())
            throw new JournalException("The journal holds the key of sessions, and is unavailable.");

        Response.Headers.WWWAuthenticate = "Bearer";
        return Context.WriteProblemAsync(
            StatusCodes.Status401Unauthorized, "Send a valid API key or token, as \"Authorization: Bearer …\".");
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties)
    {
        const int Status = StatusCodes.Status403Forbidden;
        if (SignIn.IsOpeningPage(Request))
            return SignIn.ShowPageAsync(Context, "You are signed in, but have no role that may see this board.", Status);

        return Context.WriteProblemAsync(Status, "Your roles do not allow this.");
    }

    private static AuthenticateResult Success(string name, IEnumerable<RoleGrant> grants)
    {
        var caller = Callers.Create(name, grants, SchemeName);
        return AuthenticateResult.Success(new AuthenticationTicket(caller, SchemeName));
    }

    private bool SessionCannotBeChecked() =>
        Request.Cookies.ContainsKey(ProviderSchemes.SessionCookieName)
        && Context.RequestServices.GetService<SessionKeys>() is { StoreJustFailed: true };

    private AuthenticateResult Identify()
    {
        if (Options.HasNoAccessFile)
            return Success("local user", [new RoleGrant(Roles.Administrator)]);

        var secret = SecretInHeaders(Request) ?? Request.Cookies[CookieName];
        if (secret is not null && AccessInForce.RulesOf(Context)!.FindKey(secret) is { } key)
            return Success(key.Name, key.Grants);

        return AuthenticateResult.NoResult();
    }
}
