using System.Diagnostics;
using Hospital.Adapters.Formats;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Web;

namespace Hospital.Host.Api;

internal static class EventRoutes
{
    public static void MapEvents(this IEndpointRouteBuilder api)
    {
        var feed = api.MapGroup("").WithTags("Feed");
        feed.MapPost("/events", ReceiveAsync)
            .RequireAuthorization(Roles.Feed)
            .WithSummary("Takes events, HL7 v2 or FHIR, and answers once they are stored.")
            .Produces<EventsAnswer>()
            .Produces<EventsAnswer>(StatusCodes.Status207MultiStatus)
            .AddOpenApiOperationTransformer(OpenApiSetup.DescribeEventsBodyAsync);
        feed.MapGet("/rejections", ListRejectionsAsync)
            .RequireAuthorization(Roles.Viewer)
            .WithSummary("The rejected events after a number, oldest first.");
        feed.MapGet("/unmapped", ListUnmappedAsync)
            .RequireAuthorization(Roles.Viewer)
            .WithSummary("The places and codes that the site file does not map.");
    }

    private static async Task<IResult> ReceiveAsync(HttpRequest http, RequestContext request)
    {
        // ASP.NET's own span is never exported, so it must not be the parent.
        Activity.Current = null;
        var senderTrace = Telemetry.ValidTraceParent(http.Headers.TraceParent);
        using var activity = Telemetry.StartActivity("receive", ActivityKind.Consumer, senderTrace);

        var body = await ReadBodyAsync(http, request.Aborted);
        var (messages, unreadable) = MessageParser.Read(body, request.Site, activity?.Id ?? senderTrace);

        // A body that cannot be read is submitted too, so that its rejection is kept.
        var receipts = await request.Worker.SubmitAsync([.. messages.Select(message => InCallersName(message, request))], request.Aborted);
        if (unreadable is not null)
            return Results.Problem(unreadable.Cause, statusCode: StatusCodes.Status400BadRequest);

        return Answer(receipts);
    }

    private static async Task<ReadOnlyMemory<byte>> ReadBodyAsync(HttpRequest http, CancellationToken cancellationToken)
    {
        using var body = new MemoryStream();
        await http.Body.CopyToAsync(body, cancellationToken);
        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    private static ParsedMessage InCallersName(ParsedMessage message, RequestContext request) =>
        message.Event is StaffResponse response ? message with { Event = response.WithResponder(request.Caller.Name()) } : message;

    private static IResult Answer(IReadOnlyList<Receipt> receipts)
    {
        var answer = EventsAnswer.Of(receipts);
        if (answer.Rejected.Count == 0)
            return Results.Json(answer, statusCode: StatusCodes.Status200OK);
        if (answer.Rejected.Count < receipts.Count)
            return Results.Json(answer, statusCode: StatusCodes.Status207MultiStatus);

        var extensions = new Dictionary<string, object?> { ["rejected"] = answer.Rejected };
        return Results.Problem(answer.Rejected[0].Cause, statusCode: StatusCodes.Status422UnprocessableEntity, extensions: extensions);
    }

    private static Task<IReadOnlyList<Rejection>> ListRejectionsAsync(RequestContext request, long? after, int? limit) =>
        request.Engine.GetRejectionsAsync(after ?? 0, Paging.Limit(limit), request.Aborted);

    private static Task<IReadOnlyList<UnmappedFeedValue>> ListUnmappedAsync(RequestContext request) =>
        request.ReadAsync((_, journal) => journal.Unmapped());
}
