namespace Hospital.Host.Access;

internal static class ProblemResponses
{
    /// <summary>Refuses a request from middleware, where there is no route to return a result.</summary>
    public static Task WriteProblemAsync(this HttpContext context, int status, string detail) =>
        Results.Problem(detail, statusCode: status).ExecuteAsync(context);
}
