using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.Host.Pages;

/// <summary>Turns the failures that a client can act on into problem details.</summary>
internal static class Problems
{
    public static BadHttpRequestException NotFound(string detail) => new(detail, StatusCodes.Status404NotFound);

    public static async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (InvalidOperationException)
            when (!context.Response.HasStarted
                && context.Request.GetTypedHeaders().ContentType is { Charset.HasValue: true, Encoding: null })
        {
            await Results.Problem("The charset is not known; send UTF-8.", statusCode: StatusCodes.Status415UnsupportedMediaType)
                .ExecuteAsync(context);
        }
        catch (Exception error)
            when (error is BadHttpRequestException or InvalidInputException or JournalException && !context.Response.HasStarted)
        {
            var (status, detail) = error switch
            {
                BadHttpRequestException bad => (bad.StatusCode, bad.Message),
                InvalidInputException => (StatusCodes.Status409Conflict, error.Message),
                _ => (StatusCodes.Status503ServiceUnavailable,
                    "The journal is unavailable, or another worker has the site. Send the same request again."),
            };
            if (error is JournalException)
                context.Response.Headers.RetryAfter = "1";
            await Results.Problem(detail, statusCode: status).ExecuteAsync(context);
        }
    }
}
