using System.Net.ServerSentEvents;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Pages;
using Hospital.Host.Web;
using Microsoft.AspNetCore.Mvc;
using NodaTime;

namespace Hospital.Host.Api;

/// <summary>What staff made of a decision.</summary>
/// <param name="Accepted">Whether they follow it.</param>
/// <param name="Reason">For an override, one of the listed reasons.</param>
internal sealed record ResponseRequest(bool? Accepted, string? Reason = null);

internal static class DecisionRoutes
{
    private const int Page = 100;

    public static void MapDecisions(this IEndpointRouteBuilder api)
    {
        var unit = api.MapGroup("/units/{unit}").WithTags("Decisions").RequireAuthorization(Roles.Viewer);
        unit.MapGet("/decisions", (RequestContext scope, long? after, int? limit) =>
                scope.Engine.GetDecisionsAsync(scope.Unit.Id, after ?? 0, Paging.Limit(limit), scope.Aborted))
            .WithSummary("The decisions after a sequence number, oldest first.");
        unit.MapGet("/challenger/decisions", (RequestContext scope, long? after, int? limit) =>
                scope.Engine.GetDecisionsAsync(
                    DecisionStreams.OfChallenger(scope.Unit.Id), after ?? 0, Paging.Limit(limit), scope.Aborted))
            .WithSummary("The same for the policies that run in live shadow. Nobody is to act on them.");
        unit.MapGet("/decisions/stream", async (RequestContext scope, long? after, [FromHeader(Name = "Last-Event-ID")] long? last) =>
                TypedResults.ServerSentEvents(Stream(scope, scope.Unit.Id, last ?? after ?? await LatestAsync(scope))))
            .WithSummary("Server-sent events of the decisions after a sequence number, or from now on. Each one's id is its sequence.");
        unit.MapPost("/decisions/{sequence:long}/response", RespondAsync).RequireAuthorization(Roles.Clinician)
            .WithSummary("Accepts or overrides a decision, in the caller's name.");
        unit.MapGet("/responses", (RequestContext scope, DateOnly? day) => scope.Worker.ReadAsync(
                (engine, journal) => Responses.On(
                    journal.HistoryAt(engine.Position),
                    scope.Unit.Id,
                    day is { } given ? LocalDate.FromDateOnly(given) : scope.Now.InUtc().Date),
                scope.Aborted))
            .WithSummary("Who accepted or overrode what on a day of UTC; by default, today.");
    }

    private static Task<long> LatestAsync(RequestContext scope) =>
        scope.Worker.ReadAsync((engine, _) => engine.FindUnit(scope.Unit.Id)!.Sequence, scope.Aborted);

    private static async Task<StaffResponse> RespondAsync(RequestContext scope, long sequence, ResponseRequest request)
    {
        if (request.Accepted is not { } accepted || !(accepted || Responses.Reasons.ContainsKey(request.Reason ?? "")))
            throw new BadHttpRequestException(
                $"Send accepted as true; or as false, with a reason among {string.Join(", ", Responses.Reasons.Keys)}.");
        if (await scope.Engine.GetDecisionsAsync(scope.Unit.Id, Math.Max(0, sequence) - 1, 1, scope.Aborted) is not [var decision]
            || decision.Sequence != sequence)
            throw Problems.NotFound($"The unit has no decision {sequence}.");

        var response = new StaffResponse
        {
            Id = Responses.IdFor(decision),
            At = scope.Now,
            Unit = decision.Unit,
            Decision = decision.Id,
            Accepted = accepted,
            Reason = accepted ? null : request.Reason,
            By = scope.Caller.Name(),
        };
        return (await scope.Worker.SubmitAsync([response], scope.Aborted))[0].Outcome == Outcome.Stored
            ? response
            : throw new BadHttpRequestException("Somebody has already answered this decision.", StatusCodes.Status409Conflict);
    }

    private static async IAsyncEnumerable<SseItem<Decision>> Stream(RequestContext scope, string unit, long after)
    {
        using var life = scope.StreamLife();
        await scope.StartStreamAsync();
        while (!life.IsCancellationRequested)
        {
            var more = scope.Worker.Pulse.Changed;
            IReadOnlyList<Decision> page;
            try
            {
                page = await scope.Engine.GetDecisionsAsync(unit, after, Page, life.Token);
            }
            catch (Exception error) when (error is JournalException or OperationCanceledException)
            {
                // The reader connects again, and goes on from its last id.
                break;
            }

            foreach (var decision in page)
                yield return new SseItem<Decision>(decision, decision.Type) { EventId = $"{after = decision.Sequence}" };
            if (page.Count < Page)
                await more.WaitAsync(life.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
