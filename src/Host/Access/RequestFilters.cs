using System.Net;
using System.Threading.RateLimiting;
using Hospital.Policies.Input;
using Microsoft.AspNetCore.RateLimiting;

namespace Hospital.Host.Access;

/// <summary>What is refused before any role is looked at: addresses, hosts' names, other sites' pages, and floods.</summary>
internal static class RequestFilters
{
    /// <param name="urls">Separated by semicolons.</param>
    /// <param name="rules">Without them, only loopback is allowed.</param>
    public static Uri[] Addresses(string urls, AccessRules? rules) => [.. urls.Split(';', StringSplitOptions.TrimEntries).Select(url =>
    {
        // Kestrel takes any name but localhost to mean every address, so names are not allowed.
        if (!Uri.TryCreate(url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal), UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            || !(IsLoopback(uri.Host) || IPAddress.TryParse(uri.Host, out _)))
        {
            throw new InvalidInputException(
                $"--urls has {MessageText.Quote(url)}; it must give an IP address and a port, such as http://127.0.0.1:5080.");
        }

        return rules is not null || IsLoopback(uri.Host) ? uri : throw new InvalidInputException(
            $"--urls has {MessageText.Quote(url)}; with no authentication it must be a loopback address. "
            + "\"hospital key\" starts an --access file.");
    })];

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>Refuses another site's origin; and with no authentication another host's name, as DNS rebinding would send.</summary>
    public static Task GuardAsync(HttpContext context, RequestDelegate next, AccessRules? rules)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; "
            + "base-uri 'none'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl, headers["Referrer-Policy"]) = ("nosniff", "no-store", "same-origin");
        if (rules?.Url is { } url)
            (request.Scheme, request.Host) = (url.Scheme, new HostString(url.Authority));

        var refusal = rules is null && !IsLoopback(request.Host.Host) ? "This server answers only to a loopback address."
            : request.Headers.Origin is { Count: > 0 } origin && origin != $"{request.Scheme}://{request.Host}"
                ? "Requests from other sites' pages are refused. Behind a proxy, set url in the access file."
            : null;
        return refusal is null ? next(context) : Results.Problem(refusal, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
    }

    /// <summary>Each caller has a bucket of two seconds' requests. Those who are not known share one for each address.</summary>
    public static void LimitRate(RateLimiterOptions limits, int perSecond)
    {
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = 2 * perSecond,
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        limits.GlobalLimiter =
            PartitionedRateLimiter.Create<HttpContext, (string?, IPAddress?)>(context => RateLimitPartition.GetTokenBucketLimiter(
                context.User.Identity?.Name is { } name ? (name, null) : ((string?)null, context.Connection.RemoteIpAddress), _ => bucket));
        limits.OnRejected = (rejected, _) =>
        {
            rejected.HttpContext.Response.Headers.RetryAfter = "1";
            var problem = Results.Problem(
                $"The limit is {perSecond:N0} requests a second; send events in arrays.", statusCode: StatusCodes.Status429TooManyRequests);
            return new ValueTask(problem.ExecuteAsync(rejected.HttpContext));
        };
    }
}
