using Hospital.Host.Pages;
using Hospital.Policies.Input;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Hospital.Host.Access;

/// <summary>How a browser gets in: through the provider, or with a key.</summary>
internal static partial class SignIn
{
    public static void MapSignIn(this IEndpointRouteBuilder routes, AccessRules rules)
    {
        // The origin guard is what keeps other sites from posting here.
        var open = routes.MapGroup("").AllowAnonymous().ExcludeFromDescription().DisableAntiforgery();
        open.MapGet("/sign-in", (HttpContext context, string? to, bool? key) =>
            rules.Provider?.ClientId is not null && key != true
                ? ThroughProviderAsync(context, Local(to))
                : PageAsync(context, null, to: to));
        open.MapPost("/sign-in", (HttpContext context, [FromForm] string? key, [FromForm] string? to) =>
        {
            if (rules.Holder(key?.Trim() ?? "") is null)
                return PageAsync(context, "That key is not known.", StatusCodes.Status401Unauthorized, to);
            var kept = new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = context.Request.IsHttps,
                MaxAge = TimeSpan.FromDays(365),
            };
            context.Response.Cookies.Append(KeyHandler.Cookie, key!.Trim(), kept);
            context.Response.Redirect(Local(to));
            return Task.CompletedTask;
        });
        open.MapPost("/sign-out", async context =>
        {
            context.Response.Cookies.Delete(KeyHandler.Cookie);
            if (rules.Provider?.ClientId is not null)
                await context.SignOutAsync(Authentication.Session);
            await PageAsync(context, "You are signed out of the board.");
        });
    }

    /// <summary>Whether a person is opening a page, and so is better sent to sign in than refused.</summary>
    public static bool IsPage(HttpRequest request) => HttpMethods.IsGet(request.Method)
        && request.HttpContext.GetEndpoint()?.Metadata.GetMetadata<BoardPage>() is not null
        && $"{request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal);

    public static async Task PageAsync(HttpContext context, string? message, int status = StatusCodes.Status200OK, string? to = null)
    {
        var view = new SignInView(message, Local(to), context.RequestServices.GetRequiredService<AccessRules>());
        await Results.Content(await Html.RenderAsync<SignInPage, SignInView>(view), "text/html; charset=utf-8", statusCode: status)
            .ExecuteAsync(context);
    }

    public static Task FailedAsync(HttpContext context, Exception? error)
    {
        LogFailure(
            context.RequestServices.GetRequiredService<ILogger<AccessRules>>(), MessageText.Printable(error?.GetBaseException().Message ?? ""));
        return PageAsync(context, "Signing in did not work. Try again; the worker's log has the cause.", StatusCodes.Status401Unauthorized);
    }

    private static async Task ThroughProviderAsync(HttpContext context, string to)
    {
        try
        {
            await context.ChallengeAsync(Authentication.Oidc, new AuthenticationProperties { RedirectUri = to });
        }
        catch (InvalidOperationException error)
        {
            // The provider cannot be reached.
            await FailedAsync(context, error);
        }
    }

    private static string Local(string? to) => to is ['/', ..] && RedirectHttpResult.IsLocalUrl(to) && to.All(char.IsAscii) ? to : "/";

    [LoggerMessage(41, LogLevel.Warning, "A sign-in failed. {Cause}")]
    private static partial void LogFailure(ILogger logger, string cause);
}

internal sealed record SignInView(string? Message, string To, AccessRules Rules);
