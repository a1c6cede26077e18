using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.Host.Web;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

/// <summary>A page on which a decision can be accepted or overridden.</summary>
internal abstract class AdviceView(RequestContext request) : BoardView(request)
{
    public required UnitSummary Summary { get; init; }

    public Unit Unit => Summary.Unit;

    public abstract Decision? Advice { get; }

    /// <summary>The response that <see cref="Advice"/> has had.</summary>
    public required StaffResponse? Response { get; init; }

    /// <summary>Changes when what is advised does, so that a half-made response is never carried over to other advice.</summary>
    public abstract string AdviceKey { get; }
}
