using Hospital.DecisionEngine.Journal;
using Hospital.Host.Access;
using Hospital.Policies.Input;

namespace Hospital.Host.Web;

/// <summary>Turns the failures that a client can act on into problem details.</summary>
internal static class Problems
{
    public static BadHttpRequestException NotFound(string detail) => new(detail, StatusCodes.Status404NotFound);

    public static async Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        try
        {
            await next(context);
        }
        catch (InvalidOperationException) when (!response.HasStarted && HasUnknownCharset(context.Request))
        {
            await context.WriteProblemAsync(StatusCodes.Status415UnsupportedMediaType, "The charset is not known; send UTF-8.");
        }
        catch (BadHttpRequestException error) when (!response.HasStarted)
        {
            await context.WriteProblemAsync(error.StatusCode, error.Message);
        }
        catch (InvalidInputException error) when (!response.HasStarted)
        {
            await context.WriteProblemAsync(StatusCodes.Status409Conflict, error.Message);
        }
        catch (JournalException) when (!response.HasStarted)
        {
            response.Headers.RetryAfter = "1";
            await context.WriteProblemAsync(
                StatusCodes.Status503ServiceUnavailable,
                "The journal is unavailable, or another worker has the site. Send the same request again.");
        }
    }

    private static bool HasUnknownCharset(HttpRequest request) =>
        request.GetTypedHeaders().ContentType is { Charset.HasValue: true, Encoding: null };
}
