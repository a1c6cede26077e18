using Hospital.DecisionEngine.Journal;

namespace Hospital.Host.Api;

/// <summary>Turns the failures that a client can act on into problem details.</summary>
internal static class Problems
{
    public static async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        try
        {
            await next(context);
        }
        catch (BadHttpRequestException error) when (!context.Response.HasStarted)
        {
            await Results.Problem(error.Message, statusCode: error.StatusCode).ExecuteAsync(context);
        }
        catch (JournalException) when (!context.Response.HasStarted)
        {
            context.Response.Headers.RetryAfter = "1";
            await Results.Problem("The journal is unavailable. Send the same request again.", statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context);
        }
    }
}
