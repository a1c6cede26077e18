using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Api;
using Hospital.Host.Promotion;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

internal sealed class PoliciesView(Scope scope) : BoardView(scope)
{
    private const int MostSteps = 30;

    public Unit Unit { get; } = scope.Unit;

    public required IReadOnlyList<PolicyStanding> Standings { get; init; }

    public required Scorecard Scorecard { get; init; }

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<PolicyStep> History { get; init; }

    public bool RoundPending => PolicyOffice.Pending(History.Reverse(), Unit.Id) is not null;

    public static Task<PoliciesView> OfAsync(Scope scope) => scope.Worker.ReadAsync(
        (site, journal) => new PoliciesView(scope)
        {
            Standings = PolicyStanding.Of(journal.Policies, [scope.Unit]),
            Scorecard = site.FindUnit(scope.Unit.Id)!.Scorecard,
            History = [.. journal.Policies.Steps().Where(step => step.Unit == scope.Unit.Id).Reverse().Take(MostSteps)],
        },
        scope.Aborted);
}
