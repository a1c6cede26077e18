using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>What a person can do to a unit's policies. Each act is a step in the log, with their name.</summary>
internal sealed class PolicyAdministration(IPolicyStore store, Unit unit, string by, Instant now)
{
    /// <summary>The request for a round that no round has answered yet.</summary>
    public static PolicyLogEntry? Pending(IEnumerable<PolicyLogEntry> log, string unit) =>
        log.LastOrDefault(step => step.Unit == unit
            && step.Action is PolicyAction.Requested or PolicyAction.Trained or PolicyAction.Failed) is { Action: PolicyAction.Requested } asked
            ? asked
            : null;

    /// <summary>A stored file that is whole, and fits the unit.</summary>
    /// <exception cref="InvalidInputException">It is not.</exception>
    public static PolicyFile Load(IPolicyStore store, Unit unit, PolicyKind kind, string version)
    {
        var file = PolicyFile.Read(store.File(version) ?? throw new InvalidInputException("it is missing from the store."), unit, kind);
        return file.Version == version
            ? file
            : throw new InvalidInputException("its content no longer matches its version; train it again.");
    }

    /// <summary>The latest step about the policy that has a name, or a version that starts so.</summary>
    public PolicyLogEntry Find(string policy)
    {
        var known = store.Steps().Where(step => step.Unit == unit.Id && step.IsAbout(policy)).ToList();
        var found = known.FindLast(step => step.Name == policy) is { } named ? [named] : known;
        return found.DistinctBy(step => step.Version).Count() == 1
            ? found[^1]
            : throw new InvalidInputException(
                $"{MessageText.Quote(policy)} is not the name or version of one policy of unit {unit.Id}; see \"hospital policies list\".");
    }

    public IReadOnlyList<PolicyLogEntry> Activate(string policy)
    {
        var found = Usable(policy);
        var choice = unit.Choice(found.Kind!.Value);
        return choice.Name == PolicyCatalogue.Auto || choice.Name == found.Name
            ? store.Update(log => PolicyStatus.Of(log, unit, found.Kind.Value).Active?.Version == found.Version
                ? []
                : [About(found, PolicyAction.Activated, "Made active.")])
            : throw new InvalidInputException(
                $"the site file sets {found.Kind.Value.Word()} to {choice.Name}; set it to \"auto\" or \"{found.Name}\" first.");
    }

    public IReadOnlyList<PolicyLogEntry> Challenge(string policy) =>
        store.Update(_ => [About(Usable(policy), PolicyAction.Challenged, "Runs in live shadow.")]);

    public IReadOnlyList<PolicyLogEntry> StopChallenging() => store.Update(_ => Enum.GetValues<PolicyKind>()
        .Select(kind => Step(PolicyAction.Challenged, $"No {kind.Word()} policy runs in live shadow until the next round.") with
        {
            Kind = kind,
            Choice = unit.Choice(kind).Key,
        }));

    /// <param name="kind">Null for the latest change, which is both policies if one round promoted both.</param>
    /// <param name="version">If given, it must be the active one.</param>
    public IReadOnlyList<PolicyLogEntry> RollBack(PolicyKind? kind, string? version = null) => store.Update(log =>
    {
        var active = (kind is { } only ? [only] : Enum.GetValues<PolicyKind>())
            .Select(each => PolicyStatus.Of(log, unit, each).Active).OfType<PolicyLogEntry>().ToList();
        if (version is not null && active.RemoveAll(step => step.Version != version) > 0 && active.Count == 0)
            throw new InvalidInputException($"policy {MessageText.Quote(version)} is not active, so nothing was rolled back.");
        return active.Count == 0
            ? throw new InvalidInputException($"unit {unit.Id} runs what its site file says, so there is nothing to roll back.")
            : active.Where(step => step.At == active.Max(each => each.At))
                .Select(step => About(step, PolicyAction.RolledBack, "It will not be promoted again by itself."));
    });

    public IReadOnlyList<PolicyLogEntry> RequestRound(string why = "A person asked for it.") =>
        store.Update(log => Pending(log, unit.Id) is null ? [Step(PolicyAction.Requested, why)] : []);

    private PolicyLogEntry Usable(string policy)
    {
        var found = Find(policy);
        try
        {
            Load(store, unit, found.Kind!.Value, found.Version!);
            return found;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"policy {found.Version} is refused: {error.Message}", error);
        }
    }

    private PolicyLogEntry Step(PolicyAction action, string note) => new(now, unit.Id, action, by, note);

    private PolicyLogEntry About(PolicyLogEntry policy, PolicyAction action, string note) =>
        Step(action, note) with
        {
            Kind = policy.Kind,
            Choice = unit.Choice(policy.Kind!.Value).Key,
            Name = policy.Name,
            Version = policy.Version,
        };
}
