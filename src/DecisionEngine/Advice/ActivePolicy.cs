using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>The policy that a unit runs for one kind of decision, with the safe one behind it.</summary>
internal sealed class ActivePolicy<TRule>
    where TRule : class, IPolicy
{
    private readonly PolicyRevision _revision;
    private readonly PolicyRevision _safe;

    public ActivePolicy(Unit unit, PolicyKind kind, PolicySetting setting)
    {
        var safe = PolicyFile.Plain(PolicyCatalogue.TodaysPractice(kind), unit);
        var file = safe;
        try
        {
            file = PolicyFile.Read(setting.File ?? throw new InvalidInputException("it has not been trained."), unit, kind);
        }
        catch (InvalidInputException error)
        {
            Missing = new Fallback(setting.Name, error.Message);
        }

        Rule = (TRule)file.Rule;
        _revision = new PolicyRevision(file.Name, file.Version);
        _safe = new PolicyRevision(safe.Name, safe.Version);
    }

    public TRule Rule { get; }

    /// <summary>Set where the configured policy could not be loaded, so that <see cref="Rule"/> is today's practice.</summary>
    public Fallback? Missing { get; }

    /// <summary>Who made a decision, given the fault that the guardrails reported, if any.</summary>
    public (PolicyRevision Policy, Fallback? Fallback) Credit(string? fault) =>
        fault is null ? (_revision, Missing) : (_safe, new Fallback(_revision.Name, fault));
}
