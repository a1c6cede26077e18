using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Host.Access;
using Hospital.Host.Web;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;

namespace Hospital.Host.Api;

/// <param name="Policy">A version, or a name for the latest of it.</param>
internal sealed record ActivationRequest(string? Policy);

/// <param name="Kind">Null for whichever changed last.</param>
/// <param name="Version">If given, nothing happens unless this is the active one, so that two clicks go back only once.</param>
internal sealed record RollbackRequest(PolicyKind? Kind = null, string? Version = null);

internal static class PolicyRoutes
{
    public static void MapPolicies(this IEndpointRouteBuilder api)
    {
        var policies = api.MapGroup("/units/{unit}/policies").WithTags("Policies").RequireAuthorization(Roles.Viewer);
        policies.MapGet("", GetStatusAsync)
            .WithSummary("What is active and why, what waits for approval, and what runs in live shadow.");
        policies.MapGet("/log", GetLogAsync)
            .WithSummary("The policy log after a number, oldest first, with who did what.");

        var changes = policies.MapGroup("").RequireAuthorization(Roles.Administrator);
        changes.MapPost("/activation", ActivateAsync).WithSummary("Approves a policy, or makes another active.");
        changes.MapPost("/rollback", RollBackAsync).WithSummary("Goes back to the policy before.");
        changes.MapPost("/round", RequestRoundAsync).WithSummary("Asks the trainer for a round.");
    }

    private static Task<List<PolicyStatusView>> GetStatusAsync(RequestContext request) =>
        request.ReadAsync((_, journal) => PolicyStatusView.Of(journal.Policies, [request.Unit]));

    private static Task<List<PolicyLogEntry>> GetLogAsync(RequestContext request, long? after, int? limit)
    {
        return request.ReadAsync((_, journal) =>
        {
            var entries = journal.Policies.EntriesOf([request.Unit], after ?? 0);
            return entries.Take(Paging.Limit(limit)).ToList();
        });
    }

    private static Task<IReadOnlyList<PolicyLogEntry>> ActivateAsync(RequestContext request, ActivationRequest body)
    {
        return ChangeAsync(request, administration =>
        {
            if (body.Policy is null)
                throw new BadHttpRequestException("policy is missing; it is required.");

            return administration.Activate(body.Policy);
        });
    }

    private static Task<IReadOnlyList<PolicyLogEntry>> RollBackAsync(RequestContext request, RollbackRequest body) =>
        ChangeAsync(request, administration => administration.RollBack(body.Kind, body.Version));

    private static Task<IReadOnlyList<PolicyLogEntry>> RequestRoundAsync(RequestContext request) =>
        ChangeAsync(request, administration => administration.RequestRound());

    /// <returns>The entries that were added to the log, in the caller's name.</returns>
    private static Task<IReadOnlyList<PolicyLogEntry>> ChangeAsync(
        RequestContext request, Func<PolicyAdministration, IReadOnlyList<PolicyLogEntry>> change)
    {
        return request.ReadAsync((_, journal) =>
        {
            var administration = new PolicyAdministration(journal.Policies, request.Unit, request.Caller.Name(), request.Now);
            return change(administration);
        });
    }
}
