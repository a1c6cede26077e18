using System.Diagnostics;
using Hospital.Adapters.Formats;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Web;

namespace Hospital.Host.Api;

/// <summary>What became of the events of one request.</summary>
internal sealed record EventsAnswer(int Stored, int Duplicates, IReadOnlyList<RejectedEvent> Rejected);

/// <param name="Index">The event's place in the request, from 0.</param>
/// <param name="Cause">What was wrong with it.</param>
internal sealed record RejectedEvent(int Index, string Cause);

internal static class EventRoutes
{
    public static void MapEvents(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Feed");
        routes.MapPost("/events", PostAsync).RequireAuthorization(Roles.Feed)
            .WithSummary("Takes events, HL7 v2 or FHIR, and answers once they are stored.")
            .Produces<EventsAnswer>().Produces<EventsAnswer>(StatusCodes.Status207MultiStatus)
            .AddOpenApiOperationTransformer(OpenApiSetup.EventsBodyAsync);
        routes.MapGet("/rejections", (RequestContext scope, long? after, int? limit) =>
            scope.Engine.GetRejectionsAsync(after ?? 0, Paging.Limit(limit), scope.Aborted))
            .RequireAuthorization(Roles.Viewer).WithSummary("The rejected events after a number, oldest first.");
        routes.MapGet("/unmapped", (RequestContext scope) => scope.Worker.ReadAsync((_, journal) => journal.Unmapped(), scope.Aborted))
            .RequireAuthorization(Roles.Viewer).WithSummary("The places and codes that the site file does not map.");
    }

    private static async Task<IResult> PostAsync(HttpRequest request, RequestContext scope)
    {
        // ASP.NET's own span is never exported, so it must not be the parent.
        Activity.Current = null;
        var sender = Telemetry.Checked(request.Headers.TraceParent);
        using var activity = Telemetry.Start("receive", ActivityKind.Consumer, sender);
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, scope.Aborted);

        var (readings, unreadable) = MessageParser.Read(body.GetBuffer().AsMemory(0, (int)body.Length), scope.Site, activity?.Id ?? sender);
        var receipts = await scope.Worker.SubmitAsync(
            [.. readings.Select(reading => reading.Event is StaffResponse response
                ? reading with { Event = response.From(scope.Caller.Name()) }
                : reading)],
            scope.Aborted);
        if (unreadable is not null)
            return Results.Problem(unreadable.Cause, statusCode: StatusCodes.Status400BadRequest);

        RejectedEvent[] rejected =
        [
            .. receipts.Index().Where(r => r.Item.Cause is not null).Select(r => new RejectedEvent(r.Index, r.Item.Cause!)),
        ];
        if (rejected.Length > 0 && rejected.Length == receipts.Count)
        {
            var extensions = new Dictionary<string, object?> { ["rejected"] = rejected };
            return Results.Problem(rejected[0].Cause, statusCode: StatusCodes.Status422UnprocessableEntity, extensions: extensions);
        }

        var answer = new EventsAnswer(
            receipts.Count(r => r.Outcome == Outcome.Stored), receipts.Count(r => r.Outcome == Outcome.Duplicate), rejected);
        return Results.Json(answer, statusCode: rejected.Length == 0 ? StatusCodes.Status200OK : StatusCodes.Status207MultiStatus);
    }
}
