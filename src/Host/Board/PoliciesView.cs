using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Promotion;
using Hospital.Host.Web;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

internal sealed class PoliciesView(RequestContext scope) : BoardView(scope)
{
    private const int MostSteps = 30;

    public Unit Unit { get; } = scope.Unit;

    public required IReadOnlyList<PolicyStatusView> Standings { get; init; }

    public required Scorecard Scorecard { get; init; }

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<PolicyLogEntry> History { get; init; }

    public bool RoundPending => PolicyAdministration.Pending(History.Reverse(), Unit.Id) is not null;

    public static Task<PoliciesView> OfAsync(RequestContext scope) => scope.Worker.ReadAsync(
        (site, journal) => new PoliciesView(scope)
        {
            Standings = PolicyStatusView.Of(journal.Policies, [scope.Unit]),
            Scorecard = site.FindUnit(scope.Unit.Id)!.Scorecard,
            History = [.. journal.Policies.Steps().Where(step => step.Unit == scope.Unit.Id).Reverse().Take(MostSteps)],
        },
        scope.Aborted);
}
