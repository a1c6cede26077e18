using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Web;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;

namespace Hospital.Host.Board;

/// <summary>A unit's policies, and how they came to be active.</summary>
internal sealed class PoliciesView(RequestContext request) : BoardView(request)
{
    private const int MaxLogEntries = 30;

    public Unit Unit { get; } = request.Unit;

    /// <summary>Of priority, and of staffing.</summary>
    public required IReadOnlyList<PolicyStatusView> Statuses { get; init; }

    public required Scorecard Scorecard { get; init; }

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<PolicyLogEntry> Log { get; init; }

    public bool IsRoundPending => PolicyAdministration.PendingRequest(Log.Reverse(), Unit.Id) is not null;

    public static Task<PoliciesView> ReadAsync(RequestContext request) =>
        request.ReadAsync((engine, journal) => Read(request, engine, journal));

    private static PoliciesView Read(RequestContext request, SiteEngine engine, IJournal journal)
    {
        var unit = request.Unit;
        return new PoliciesView(request)
        {
            Statuses = PolicyStatusView.Of(journal.Policies, [unit]),
            Scorecard = engine.FindUnit(unit.Id)!.Scorecard,
            Log = [.. journal.Policies.EntriesOf([unit]).Reverse().Take(MaxLogEntries)],
        };
    }
}
