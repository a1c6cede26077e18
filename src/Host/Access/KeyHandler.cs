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
    public const string Name = "key";
    public const string Header = "X-Api-Key";

    /// <summary>A wall display keeps its key here, so that it outlasts the worker's restarts.</summary>
    public const string Cookie = "hospital-key";

    public static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization is [{ } given] && given.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? given[7..].Trim()
            : null;

    public static string? KeyOf(HttpRequest request) =>
        request.Headers[Header].FirstOrDefault() ?? Bearer(request) ?? request.Cookies[Cookie];

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(
        Options.Rules is null ? Known("local user", [Roles.Administrator])
        : KeyOf(Request) is { } key && Options.Rules.Holder(key) is { } holder ? Known(holder.Name, holder.Roles)
        : AuthenticateResult.NoResult());

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        if (SignIn.IsPage(Request))
        {
            Response.Redirect($"/sign-in{QueryString.Create("to", Request.Path + Request.QueryString)}");
            return Task.CompletedTask;
        }

        Response.Headers.WWWAuthenticate = "Bearer";
        return Results.Problem(
            "Send a valid API key or token, as \"Authorization: Bearer …\".", statusCode: StatusCodes.Status401Unauthorized)
            .ExecuteAsync(Context);
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        SignIn.IsPage(Request)
            ? SignIn.PageAsync(Context, "You are signed in, but have no role that may see the board.", StatusCodes.Status403Forbidden)
            : Results.Problem("Your roles do not allow this.", statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(Context);

    private static AuthenticateResult Known(string name, IEnumerable<string> roles) =>
        AuthenticateResult.Success(new AuthenticationTicket(Roles.Caller(name, roles, Name), Name));
}
