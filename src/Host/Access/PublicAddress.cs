namespace Hospital.Host.Access;

/// <summary>Makes a request look as it did before the proxy, so that links, redirects and cookies follow the access file's url.</summary>
internal static class PublicAddress
{
    /// <summary>Under these, a request whose prefix was stripped could not be told from one whose prefix was kept.</summary>
    private static readonly PathString[] OwnPaths = ["/api", "/api/v1", "/feed", "/metrics", "/openapi", "/units"];

    public static bool IsAmbiguous(Uri url) => OwnPaths.Contains(PathBaseOf(url));

    public static Task ApplyAsync(HttpContext context, RequestDelegate next)
    {
        if (AccessInForce.RulesOf(context)?.Url is not { } url)
            return next(context);

        var request = context.Request;
        request.Scheme = url.Scheme;
        request.Host = new HostString(url.Authority);
        request.PathBase = PathBaseOf(url);

        // A proxy may keep the prefix or strip it, and probes come without it.
        if (request.Path.StartsWithSegments(request.PathBase, out var rest))
            request.Path = rest.HasValue ? rest : "/";

        return next(context);
    }

    private static PathString PathBaseOf(Uri url) => PathString.FromUriComponent(url.AbsolutePath.TrimEnd('/'));
}
