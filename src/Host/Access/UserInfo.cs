using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text.Json;
using Hospital.Policies.Input;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.JsonWebTokens;

namespace Hospital.Host.Access;

/// <summary>
/// Asks the provider about whoever signs in, since some give groups and names only there. ASP.NET's own call would fail the sign-in
/// where a provider refuses it, though the ID token may have all that is needed.
/// </summary>
internal static partial class UserInfo
{
    public static async Task AddClaimsAsync(TokenValidatedContext context)
    {
        var aborted = context.HttpContext.RequestAborted;
        var provider = await context.Options.ConfigurationManager!.GetConfigurationAsync(aborted);
        if (string.IsNullOrEmpty(provider.UserInfoEndpoint) || context.TokenEndpointResponse?.AccessToken is not { } accessToken)
            return;

        try
        {
            var answer = await AskAsync(context.Options.Backchannel, provider.UserInfoEndpoint, accessToken, aborted);
            if (answer.Subject == context.Principal!.FindFirstValue(JwtRegisteredClaimNames.Sub))
                context.Principal!.AddIdentity(new ClaimsIdentity(answer.Claims));
            else
                LogNotUsed(LoggerOf(context), "It is about somebody else.");
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            LogNotUsed(LoggerOf(context), MessageText.Printable(error.Message));
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            LogNotUsed(LoggerOf(context), "It cannot be read.");
        }
    }

    private static async Task<JsonWebToken> AskAsync(HttpClient http, string url, string accessToken, CancellationToken cancellationToken)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", accessToken);
        using var response = await http.SendAsync(request, cancellationToken);
        response.EnsureSuccessStatusCode();

        // Either form comes straight from the provider, so a signature would add nothing.
        var body = await response.Content.ReadAsStringAsync(cancellationToken);
        var isSigned = response.Content.Headers.ContentType?.MediaType == "application/jwt";
        return isSigned ? new JsonWebToken(body) : new JsonWebToken(header: "{}", payload: body);
    }

    private static ILogger LoggerOf(TokenValidatedContext context) =>
        context.HttpContext.RequestServices.GetRequiredService<ILogger<AccessRules>>();

    [LoggerMessage(45, LogLevel.Warning, "The provider's UserInfo was not used, so a sign-in has only its ID token's roles. {Cause}")]
    private static partial void LogNotUsed(ILogger logger, string cause);
}
