using Hospital.DecisionEngine.Journal;
using Hospital.Host.Pages;
using Hospital.Policies.Input;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Hospital.Host.Access;

/// <summary>How a browser gets in: through the provider, or with a key.</summary>
internal static partial class SignIn
{
    private static readonly TimeSpan KeyCookieLife = TimeSpan.FromDays(365);

    public static void MapSignIn(this IEndpointRouteBuilder routes)
    {
        // The check of a request's origin is what keeps other sites from posting here.
        var anonymous = routes.MapGroup("").AllowAnonymous().ExcludeFromDescription().DisableAntiforgery();
        anonymous.MapGet("/sign-in", StartAsync);
        anonymous.MapPost("/sign-in", UseKeyAsync);
        anonymous.MapPost("/sign-out", SignOutAsync);
    }

    /// <summary>Whether a person is opening a page, and so is better sent to sign in than refused.</summary>
    public static bool IsOpeningPage(HttpRequest request)
    {
        var isBoardPage = request.HttpContext.GetEndpoint()?.Metadata.GetMetadata<BoardPageMetadata>() is not null;
        var acceptsHtml = request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        return HttpMethods.IsGet(request.Method) && isBoardPage && acceptsHtml;
    }

    public static async Task ShowPageAsync(
        HttpContext context, string? message, int status = StatusCodes.Status200OK, string? returnUrl = null)
    {
        var view = new SignInView(message, LocalUrlOrHome(context, returnUrl), RulesOf(context), context.Request.PathBase);
        var html = await Html.RenderAsync<SignInPage, SignInView>(view);
        await Results.Content(html, Html.ContentType, statusCode: status).ExecuteAsync(context);
    }

    public static Task ShowFailureAsync(HttpContext context, Exception? error)
    {
        var logger = context.RequestServices.GetRequiredService<ILogger<AccessRules>>();
        LogFailure(logger, MessageText.Printable(error?.GetBaseException().Message ?? ""));

        const string Message = "Signing in did not work. Try again; the worker's log has the cause.";
        return ShowPageAsync(context, Message, StatusCodes.Status401Unauthorized);
    }

    /// <param name="context">The request.</param>
    /// <param name="to">Where to go afterwards.</param>
    /// <param name="key">Asks for the form, though there is a provider.</param>
    private static Task StartAsync(HttpContext context, string? to, bool? key)
    {
        var wantsKeyForm = key == true;
        if (RulesOf(context).AllowsProviderSignIn && !wantsKeyForm)
            return RedirectToProviderAsync(context, LocalUrlOrHome(context, to));

        return ShowPageAsync(context, message: null, returnUrl: to);
    }

    private static Task UseKeyAsync(HttpContext context, [FromForm] string? key, [FromForm] string? to)
    {
        var secret = key?.Trim() ?? "";
        if (RulesOf(context).FindKey(secret) is null)
            return ShowPageAsync(context, "That key is not known.", StatusCodes.Status401Unauthorized, to);

        var cookie = new CookieOptions
        {
            Path = KeyCookiePath(context),
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = context.Request.IsHttps,
            MaxAge = KeyCookieLife,
        };
        context.Response.Cookies.Append(KeyHandler.CookieName, secret, cookie);
        context.Response.Redirect(LocalUrlOrHome(context, to));
        return Task.CompletedTask;
    }

    private static async Task SignOutAsync(HttpContext context)
    {
        // The first is for a key that was entered before the url had a path.
        context.Response.Cookies.Delete(KeyHandler.CookieName);
        context.Response.Cookies.Delete(KeyHandler.CookieName, new CookieOptions { Path = KeyCookiePath(context) });
        await context.SignOutAsync(ProviderSchemes.Session);

        await ShowPageAsync(context, "You are signed out of the board.");
    }

    private static async Task RedirectToProviderAsync(HttpContext context, string returnUrl)
    {
        try
        {
            await context.ChallengeAsync(ProviderSchemes.Oidc, new AuthenticationProperties { RedirectUri = returnUrl });
        }
        catch (InvalidOperationException error)
        {
            // The provider cannot be reached.
            await ShowFailureAsync(context, error);
        }
        catch (JournalException)
        {
            const string Message = "Nobody can sign in until the journal is back. Try again soon.";
            await ShowPageAsync(context, Message, StatusCodes.Status503ServiceUnavailable, returnUrl);
        }
    }

    private static AccessRules RulesOf(HttpContext context) => AccessInForce.RulesOf(context)!;

    private static string KeyCookiePath(HttpContext context) =>
        context.Request.PathBase.HasValue ? context.Request.PathBase.ToUriComponent() : "/";

    private static string LocalUrlOrHome(HttpContext context, string? url) =>
        url is ['/', ..] && RedirectHttpResult.IsLocalUrl(url) && url.All(char.IsAscii) ? url : $"{context.Request.PathBase}/";

    [LoggerMessage(41, LogLevel.Warning, "A sign-in failed. {Cause}")]
    private static partial void LogFailure(ILogger logger, string cause);
}
