using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;

namespace Hospital.Host.Api;

/// <summary>What became of the events of one request.</summary>
internal sealed record EventsAnswer(int Stored, int Duplicates, IReadOnlyList<RejectedEvent> Rejected);

/// <param name="Index">The event's place in the request, from 0.</param>
/// <param name="Cause">What was wrong with it.</param>
internal sealed record RejectedEvent(int Index, string Cause);

internal static class EventRoutes
{
    public static void MapEvents(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/api/v1/events", PostAsync);
        routes.MapGet("/api/v1/rejections", (IDecisionEngine engine, long? after, int? limit, CancellationToken aborted) =>
            engine.GetRejectionsAsync(after ?? 0, Paging.Limit(limit), aborted));
    }

    private static async Task<IResult> PostAsync(HttpRequest request, Site site, SiteWorker worker, CancellationToken aborted)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, aborted);
        var readings = new List<Reading>();
        if (JsonMessage.Read(body.GetBuffer().AsMemory(0, (int)body.Length), new EventReader(site), readings) is { } unreadable)
        {
            await worker.SubmitAsync([unreadable], aborted);
            return Results.Problem(unreadable.Cause, statusCode: StatusCodes.Status400BadRequest);
        }

        var receipts = await worker.SubmitAsync(readings, aborted);
        RejectedEvent[] rejected = [.. receipts.Index().Where(r => r.Item.Cause is not null).Select(r => new RejectedEvent(r.Index, r.Item.Cause!))];
        if (rejected.Length > 0 && rejected.Length == receipts.Count)
        {
            return Results.Problem(
                rejected[0].Cause, statusCode: StatusCodes.Status422UnprocessableEntity, extensions: new Dictionary<string, object?> { ["rejected"] = rejected });
        }

        var answer = new EventsAnswer(receipts.Count(r => r.Outcome == Outcome.Stored), receipts.Count(r => r.Outcome == Outcome.Duplicate), rejected);
        return Results.Json(answer, statusCode: rejected.Length == 0 ? StatusCodes.Status200OK : StatusCodes.Status207MultiStatus);
    }
}
