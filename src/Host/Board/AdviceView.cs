using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.Host.Web;

namespace Hospital.Host.Board;

/// <summary>A page on which a decision can be accepted or overridden.</summary>
internal abstract class AdviceView(RequestContext scope) : BoardView(scope)
{
    public required UnitSummary Glance { get; init; }

    public abstract Decision? Advice { get; }

    /// <summary>The response that <see cref="Advice"/> has had.</summary>
    public required StaffResponse? Answer { get; init; }

    /// <summary>Changes when what is advised does, so that a half-made answer is never carried over to other advice.</summary>
    public abstract string Gist { get; }

    public static string Verdict(StaffResponse response) => response.Accepted
        ? "Accepted"
        : $"Overridden: {Responses.Reasons.GetValueOrDefault(response.Reason ?? "other", response.Reason!)}";
}
