using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>The policy that made a decision, and the one that should have if that was another.</summary>
internal readonly record struct Attribution(PolicyRevision Policy, Fallback? Fallback);

/// <summary>The policy that a unit runs for one kind of decision. One that cannot be loaded gives way to today's practice.</summary>
internal sealed class ActivePolicy<TRule>
    where TRule : class, IPolicy
{
    private readonly PolicyRevision _revision;
    private readonly PolicyRevision _todaysPractice;

    public ActivePolicy(Unit unit, PolicyKind kind, PolicySetting setting)
    {
        var todaysPractice = PolicyFile.Untrained(PolicyCatalogue.TodaysPractice(kind), unit);
        PolicyFile file;
        try
        {
            file = Load(unit, kind, setting);
        }
        catch (InvalidInputException error)
        {
            file = todaysPractice;
            Missing = new Fallback(setting.Name, error.Message);
        }

        Rule = (TRule)file.Rule;
        _revision = new PolicyRevision(file.Name, file.CustomVersion ?? file.Version);
        _todaysPractice = new PolicyRevision(todaysPractice.Name, todaysPractice.Version);
    }

    public TRule Rule { get; }

    /// <summary>Set where the configured policy could not be loaded, so that <see cref="Rule"/> is today's practice.</summary>
    public Fallback? Missing { get; }

    /// <param name="fault">What the planner reported of the policy, if anything.</param>
    public Attribution Attribute(string? fault) => fault is null
        ? new Attribution(_revision, Missing)
        : new Attribution(_todaysPractice, new Fallback(_revision.Name, fault));

    private static PolicyFile Load(Unit unit, PolicyKind kind, PolicySetting setting)
    {
        if (setting.File is null && CustomRules.IsName(setting.Name))
            throw new InvalidInputException("this program does not have it.");
        if (setting.File is null)
            throw new InvalidInputException("it has not been trained.");

        return PolicyFile.Read(setting.File, unit, kind);
    }
}
