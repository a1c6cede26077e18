using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace Hospital.Host.Access;

/// <summary>What is refused before any role is looked at: hosts' names, other sites' pages, and floods.</summary>
internal static class RequestFilters
{
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; "
        + "base-uri 'none'; frame-ancestors 'none'";

    /// <summary>A caller may send so many seconds' requests at once.</summary>
    private const int BurstSeconds = 2;

    /// <summary>Refuses another site's origin; and with no authentication another host's name, as DNS rebinding would send.</summary>
    public static Task CheckHostAndOriginAsync(HttpContext context, RequestDelegate next)
    {
        SetSecurityHeaders(context.Response.Headers);

        var request = context.Request;
        if (AccessInForce.Of(context) is null && !ListenAddresses.IsLoopback(request.Host.Host))
            return ForbidAsync(context, "This server answers only to a loopback address.");
        if (IsFromAnotherOrigin(request))
            return ForbidAsync(context, "Requests from other sites' pages are refused. Behind a proxy, set url in the access file.");

        return next(context);
    }

    public static void LimitRate(RateLimiterOptions options)
    {
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, BucketKey>(
            context => RateLimitPartition.GetTokenBucketLimiter(BucketOf(context), BucketOptions));
        options.OnRejected = (rejected, _) => new ValueTask(AskToSlowDownAsync(rejected.HttpContext));
    }

    private static TokenBucketRateLimiterOptions BucketOptions(BucketKey bucket) => new()
    {
        TokenLimit = BurstSeconds * bucket.RequestsPerSecond,
        TokensPerPeriod = bucket.RequestsPerSecond,
        ReplenishmentPeriod = TimeSpan.FromSeconds(1),
    };

    private static int RequestsPerSecond(HttpContext context) =>
        AccessInForce.RulesOf(context)?.RequestsPerSecond ?? AccessRules.DefaultRequestsPerSecond;

    private static void SetSecurityHeaders(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
    }

    private static bool IsFromAnotherOrigin(HttpRequest request)
    {
        var origin = request.Headers.Origin;
        return origin.Count > 0 && origin != $"{request.Scheme}://{request.Host}";
    }

    private static Task ForbidAsync(HttpContext context, string why) => context.WriteProblemAsync(StatusCodes.Status403Forbidden, why);

    /// <summary>Each known caller has a bucket. Those who are not known share one for each address.</summary>
    private static BucketKey BucketOf(HttpContext context)
    {
        if (context.User.Identity?.Name is { } name)
            return new BucketKey(name, Address: null, RequestsPerSecond(context));

        return new BucketKey(Caller: null, context.Connection.RemoteIpAddress, RequestsPerSecond(context));
    }

    private static Task AskToSlowDownAsync(HttpContext context)
    {
        var requestsPerSecond = RequestsPerSecond(context);
        context.Response.Headers.RetryAfter = "1";
        return context.WriteProblemAsync(
            StatusCodes.Status429TooManyRequests, $"The limit is {requestsPerSecond:N0} requests a second; send events in arrays.");
    }

    /// <summary>The rate is part of it, so that an edit to the rate makes new buckets.</summary>
    private readonly record struct BucketKey(string? Caller, IPAddress? Address, int RequestsPerSecond);
}
