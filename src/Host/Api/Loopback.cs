using System.Net;
using Hospital.Policies.Input;

namespace Hospital.Host.Api;

/// <summary>Keeps an API that has no authentication to the programs of this machine, and away from web pages open on it.</summary>
internal static class Loopback
{
    /// <param name="urls">Separated by semicolons.</param>
    public static string[] Checked(string urls) =>
    [
        .. urls.Split(';', StringSplitOptions.TrimEntries).Select(url =>
            Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri is { Scheme: "http", PathAndQuery: "/", UserInfo: "" } && IsLoopback(uri.Host)
                ? $"http://{uri.Host}:{uri.Port}"
                : throw new InvalidInputException(
                    $"--urls has {Wording.Quote(url)}; with no authentication it must be a loopback address, such as http://127.0.0.1:5080.")),
    ];

    /// <summary>Refuses another host's name, as DNS rebinding would send, and another site's origin.</summary>
    public static Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var refusal = !IsLoopback(request.Host.Host) ? "This server answers only to a loopback address."
            : request.Headers.Origin is { Count: > 0 } origin && origin != $"{request.Scheme}://{request.Host}" ? "Requests from other sites' pages are refused."
            : null;
        return refusal is null ? next(context) : Results.Problem(refusal, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
