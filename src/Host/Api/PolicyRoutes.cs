using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Host.Access;
using Hospital.Host.Promotion;
using Hospital.Host.Web;
using Hospital.Policies.Sites;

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
        policies.MapGet(
            "", (RequestContext scope) => scope.Worker.ReadAsync((_, journal) => PolicyStatusView.Of(journal.Policies, [scope.Unit]), scope.Aborted))
            .WithSummary("What is active and why, what waits for approval, and what runs in live shadow.");
        policies.MapGet("/log", (RequestContext scope, long? after, int? limit) => scope.Worker.ReadAsync(
                (_, journal) => journal.Policies.Steps(after ?? 0).Where(step => step.Unit == scope.Unit.Id)
                    .Take(Paging.Limit(limit)).ToList(), scope.Aborted))
            .WithSummary("The policy log after a number, oldest first, with who did what.");

        var changes = policies.MapGroup("").RequireAuthorization(Roles.Administrator);
        changes.MapPost("/activation", (RequestContext scope, ActivationRequest request) =>
                ActAsync(scope, office =>
                    office.Activate(request.Policy ?? throw new BadHttpRequestException("policy is missing; it is required."))))
            .WithSummary("Approves a policy, or makes another active.");
        changes.MapPost("/rollback", (RequestContext scope, RollbackRequest request) =>
            ActAsync(scope, office => office.RollBack(request.Kind, request.Version)))
            .WithSummary("Goes back to the policy before.");
        changes.MapPost("/round", (RequestContext scope) => ActAsync(scope, office => office.RequestRound()))
            .WithSummary("Asks the trainer for a round.");
    }

    private static Task<IReadOnlyList<PolicyLogEntry>> ActAsync(RequestContext scope, Func<PolicyAdministration, IReadOnlyList<PolicyLogEntry>> act) =>
        scope.Worker.ReadAsync(
            (_, journal) => act(new PolicyAdministration(journal.Policies, scope.Unit, scope.Caller.Name(), scope.Now)), scope.Aborted);
}
