using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Hospital.Host.Access;

internal sealed class KeyOptions : AuthenticationSchemeOptions
{
    /// <summary>Null where there is no access file, and so only this machine is served.</summary>
    public AccessRules? Rules { get; set; }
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

    public static string? SecretOf(HttpRequest request) =>
        request.Headers[HeaderName].FirstOrDefault() ?? BearerOf(request) ?? request.Cookies[CookieName];

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(Identify());

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        if (SignIn.IsOpeningPage(Request))
        {
            var query = QueryString.Create("to", Request.Path + Request.QueryString);
            Response.Redirect($"/sign-in{query}");
            return Task.CompletedTask;
        }

        Response.Headers.WWWAuthenticate = "Bearer";
        return Context.WriteProblemAsync(
            StatusCodes.Status401Unauthorized, "Send a valid API key or token, as \"Authorization: Bearer …\".");
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties)
    {
        const int Status = StatusCodes.Status403Forbidden;
        if (SignIn.IsOpeningPage(Request))
            return SignIn.ShowPageAsync(Context, "You are signed in, but have no role that may see the board.", Status);

        return Context.WriteProblemAsync(Status, "Your roles do not allow this.");
    }

    private static AuthenticateResult Success(string name, IEnumerable<string> roles)
    {
        var caller = Roles.CreateCaller(name, roles, SchemeName);
        return AuthenticateResult.Success(new AuthenticationTicket(caller, SchemeName));
    }

    private AuthenticateResult Identify()
    {
        if (Options.Rules is null)
            return Success("local user", [Roles.Administrator]);
        if (SecretOf(Request) is { } secret && Options.Rules.FindKey(secret) is { } key)
            return Success(key.Name, key.Roles);

        return AuthenticateResult.NoResult();
    }
}
