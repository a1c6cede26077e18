using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Web;
using NodaTime;

namespace Hospital.Host.Api;

/// <summary>What staff made of a decision.</summary>
/// <param name="Accepted">Whether they follow it.</param>
/// <param name="Reason">For an override, one of the listed reasons.</param>
/// <param name="Visit">The one patient in its queue whom this is about. Without it, the response is to the whole decision.</param>
internal sealed record ResponseRequest(bool? Accepted, string? Reason = null, string? Visit = null);

internal static class ResponseRoutes
{
    public static void MapResponses(this IEndpointRouteBuilder unit)
    {
        unit.MapPost("/decisions/{sequence:long}/response", RespondAsync)
            .RequireAuthorization(Roles.Clinician)
            .WithSummary("Accepts or overrides a decision, or its advice for one patient, in the caller's name.");
        unit.MapGet("/responses", ListAsync)
            .WithSummary("Who accepted or overrode what on a day of UTC; by default, today.");
    }

    private static async Task<StaffResponse> RespondAsync(RequestContext request, long sequence, ResponseRequest body)
    {
        RequireValid(body);
        var decision = await FindDecisionAsync(request, sequence);
        if (body.Visit is not null)
            await RequireUnansweredAsync(request, decision, body.Visit);

        var accepted = body.Accepted == true;
        var response = new StaffResponse
        {
            Id = body.Visit is null ? Responses.IdFor(decision) : Responses.IdFor((PatientPriority)decision, body.Visit),
            At = request.Now,
            Unit = decision.Unit,
            Decision = decision.Id,
            Visit = body.Visit,
            Accepted = accepted,
            Reason = accepted ? null : body.Reason,
            By = request.Caller.Name(),
        };

        var receipts = await request.Worker.SubmitAsync([response], request.Aborted);
        if (receipts[0].Outcome != Outcome.Stored)
            throw AlreadyAnswered(body.Visit);

        return response;
    }

    /// <summary>Two screens may show the same advice under different decisions, and it is to count once.</summary>
    private static async Task RequireUnansweredAsync(RequestContext request, Decision decision, string visit)
    {
        if (Responses.WhyNotAbout(decision, visit) is { } cause)
            throw new BadHttpRequestException(cause);

        var priority = (PatientPriority)decision;
        var advice = priority.Queue.First(patient => patient.Visit == visit);
        var responses = await request.ReadAsync(
            (engine, journal) => PatientResponses.Read(journal, journal.HistoryAt(engine.Position), priority, [advice], request.Now));
        if (responses.To(advice) is not null)
            throw AlreadyAnswered(visit);
    }

    private static BadHttpRequestException AlreadyAnswered(string? visit) =>
        new($"Somebody has already answered {(visit is null ? "this decision" : "for this patient")}.", StatusCodes.Status409Conflict);

    private static Task<List<StaffResponse>> ListAsync(RequestContext request, DateOnly? day)
    {
        var date = day is null ? request.Now.InUtc().Date : LocalDate.FromDateOnly(day.Value);
        return request.ReadAsync((engine, journal) => Responses.OnDay(journal.HistoryAt(engine.Position), request.Unit.Id, date));
    }

    private static void RequireValid(ResponseRequest body)
    {
        var accepts = body.Accepted == true;
        var overridesWithReason = body.Accepted == false && Responses.Reasons.ContainsKey(body.Reason ?? "");
        if (accepts || overridesWithReason)
            return;

        var reasons = string.Join(", ", Responses.Reasons.Keys);
        throw new BadHttpRequestException($"Send accepted as true; or as false, with a reason among {reasons}.");
    }

    private static async Task<Decision> FindDecisionAsync(RequestContext request, long sequence)
    {
        var after = Math.Max(0, sequence) - 1;
        var page = await request.Engine.GetDecisionsAsync(request.Unit.Id, after, 1, request.Aborted);
        if (page is [var decision] && decision.Sequence == sequence)
            return decision;

        throw Problems.NotFound($"The unit has no decision {sequence}.");
    }
}
