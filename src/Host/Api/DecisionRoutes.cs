using System.Net.ServerSentEvents;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Journal;
using Hospital.Host.Access;
using Hospital.Host.Web;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Hospital.Host.Api;

internal static class DecisionRoutes
{
    private const int StreamPageSize = 100;

    public static void MapDecisions(this IEndpointRouteBuilder api)
    {
        var unit = api.MapGroup("/units/{unit}").WithTags("Decisions").RequireAuthorization(Roles.Viewer);
        unit.MapGet("/decisions", ListAsync)
            .WithSummary("The decisions after a sequence number, oldest first.");
        unit.MapGet("/challenger/decisions", ListChallengersAsync)
            .WithSummary("The same for the policies that run in live shadow. Nobody is to act on them.");
        unit.MapGet("/decisions/stream", StreamAsync)
            .WithSummary("Server-sent events of the decisions after a sequence number, or from now on. Each one's id is its sequence.");
        unit.MapResponses();
    }

    private static Task<IReadOnlyList<Decision>> ListAsync(RequestContext request, long? after, int? limit) =>
        request.Engine.GetDecisionsAsync(request.Unit.Id, after ?? 0, Paging.Limit(limit), request.Aborted);

    private static Task<IReadOnlyList<Decision>> ListChallengersAsync(RequestContext request, long? after, int? limit)
    {
        var stream = DecisionStreams.OfChallenger(request.Unit.Id);
        return request.Engine.GetDecisionsAsync(stream, after ?? 0, Paging.Limit(limit), request.Aborted);
    }

    private static async Task<ServerSentEventsResult<Decision>> StreamAsync(
        RequestContext request, long? after, [FromHeader(Name = "Last-Event-ID")] long? lastEventId)
    {
        var unitId = request.Unit.Id;
        var start = lastEventId ?? after ?? await request.ReadAsync((engine, _) => engine.FindUnit(unitId)!.Sequence);
        return TypedResults.ServerSentEvents(FollowAsync(request, unitId, start));
    }

    private static async IAsyncEnumerable<SseItem<Decision>> FollowAsync(RequestContext request, string unitId, long after)
    {
        using var lifetime = request.BeginStream();
        await request.SendHeadersAsync();
        while (!lifetime.IsCancellationRequested)
        {
            // Taken before the read, so that a decision that is stored meanwhile ends the wait below.
            var changed = request.Worker.Monitor.Changed;
            var page = await TryReadPageAsync(request, unitId, after, lifetime.Token);
            if (page is null)
                yield break;

            foreach (var decision in page)
            {
                after = decision.Sequence;
                yield return new SseItem<Decision>(decision, decision.Type) { EventId = $"{decision.Sequence}" };
            }

            if (page.Count < StreamPageSize)
                await request.KeepStreamOpenUntilAsync(changed, lifetime.Token);
        }
    }

    /// <returns>Null if the stream must end. The reader then connects again, and goes on from its last id.</returns>
    private static async Task<IReadOnlyList<Decision>?> TryReadPageAsync(
        RequestContext request, string unitId, long after, CancellationToken cancellationToken)
    {
        try
        {
            return await request.Engine.GetDecisionsAsync(unitId, after, StreamPageSize, cancellationToken);
        }
        catch (Exception error) when (error is JournalException or OperationCanceledException)
        {
            return null;
        }
    }
}
