using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>What a person can do to a unit's policies. Each act adds entries to the log under their name, and returns them.</summary>
internal sealed class PolicyAdministration(IPolicyStore store, Unit unit, string person, Instant now)
{
    /// <summary>The request for a round that no round has answered yet.</summary>
    public static PolicyLogEntry? PendingRequest(IEnumerable<PolicyLogEntry> log, string unit)
    {
        var latest = log.LastOrDefault(entry => entry.Unit == unit && RequestsOrEndsRound(entry));
        return latest?.Action == PolicyAction.Requested ? latest : null;
    }

    /// <summary>A stored file that is whole, and fits the unit.</summary>
    /// <exception cref="InvalidInputException">It is not.</exception>
    public static PolicyFile Load(IPolicyStore store, Unit unit, PolicyKind kind, string version)
    {
        var text = store.ReadFile(version) ?? throw new InvalidInputException("it is missing from the store.");
        var file = PolicyFile.Read(text, unit, kind);
        if (file.Version != version)
            throw new InvalidInputException("its content no longer matches its version; train it again.");

        return file;
    }

    /// <summary>The latest entry about the policy that has a name, or a version that starts so.</summary>
    public PolicyLogEntry Find(string nameOrVersion)
    {
        var matches = store.ReadLog().Where(entry => entry.Unit == unit.Id && entry.IsAbout(nameOrVersion)).ToList();
        if (matches.FindLast(entry => entry.Name == nameOrVersion) is { } latestOfName)
            return latestOfName;

        var versionCount = matches.DistinctBy(entry => entry.Version).Count();
        if (versionCount != 1)
        {
            throw new InvalidInputException(
                $"{MessageText.Quote(nameOrVersion)} is not the name or version of one policy of unit {unit.Id}; "
                + "see \"hospital policies list\".");
        }

        return matches[^1];
    }

    public IReadOnlyList<PolicyLogEntry> Activate(string nameOrVersion)
    {
        var policy = FindUsable(nameOrVersion);
        var kind = policy.Kind!.Value;
        var chosen = unit.Choice(kind).Name;
        if (chosen != PolicyCatalogue.Auto && chosen != policy.Name)
        {
            throw new InvalidInputException(
                $"the site file sets {kind.Word()} to {chosen}; set it to \"auto\" or \"{policy.Name}\" first.");
        }

        return store.Update(log =>
        {
            var alreadyActive = PolicyStatus.Of(log, unit, kind).Active?.Version == policy.Version;
            return alreadyActive ? [] : [NewEntryAbout(policy, PolicyAction.Activated, "Made active.")];
        });
    }

    public IReadOnlyList<PolicyLogEntry> Challenge(string nameOrVersion) => store.Update(_ =>
    {
        var policy = FindUsable(nameOrVersion);
        return [NewEntryAbout(policy, PolicyAction.Challenged, "Runs in live shadow.")];
    });

    public IReadOnlyList<PolicyLogEntry> StopChallenging() => store.Update(_ => Enum.GetValues<PolicyKind>().Select(NoChallengerEntry));

    /// <param name="kind">Null for the latest change, which is both policies if one round promoted both.</param>
    /// <param name="version">If given, it must be the active one.</param>
    public IReadOnlyList<PolicyLogEntry> RollBack(PolicyKind? kind, string? version = null) => store.Update(log =>
    {
        var policies = PoliciesToRollBack(log, kind, version);
        return policies.Select(policy => NewEntryAbout(policy, PolicyAction.RolledBack, "It will not be promoted again by itself."));
    });

    public IReadOnlyList<PolicyLogEntry> RequestRound(string note = "A person asked for it.") => store.Update(log =>
    {
        var alreadyRequested = PendingRequest(log, unit.Id) is not null;
        return alreadyRequested ? [] : [NewEntry(PolicyAction.Requested, note)];
    });

    private static bool RequestsOrEndsRound(PolicyLogEntry entry) =>
        entry.Action is PolicyAction.Requested or PolicyAction.Trained or PolicyAction.Failed;

    private PolicyLogEntry FindUsable(string nameOrVersion)
    {
        var policy = Find(nameOrVersion);
        try
        {
            Load(store, unit, policy.Kind!.Value, policy.Version!);
            return policy;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"policy {policy.Version} is refused: {error.Message}", error);
        }
    }

    private List<PolicyLogEntry> PoliciesToRollBack(IReadOnlyList<PolicyLogEntry> log, PolicyKind? onlyKind, string? version)
    {
        var kinds = onlyKind is null ? Enum.GetValues<PolicyKind>() : [onlyKind.Value];
        var active = kinds.Select(kind => PolicyStatus.Of(log, unit, kind).Active).OfType<PolicyLogEntry>().ToList();
        if (active.Count == 0)
            throw new InvalidInputException($"unit {unit.Id} runs what its site file says, so there is nothing to roll back.");

        if (version is not null)
        {
            active.RemoveAll(entry => entry.Version != version);
            if (active.Count == 0)
                throw new InvalidInputException($"policy {MessageText.Quote(version)} is not active, so nothing was rolled back.");
        }

        var latestChange = active.Max(entry => entry.At);
        return active.FindAll(entry => entry.At == latestChange);
    }

    private PolicyLogEntry NewEntry(PolicyAction action, string note) => new(now, unit.Id, action, By: person, note);

    private PolicyLogEntry NewEntry(PolicyKind kind, PolicyAction action, string note) =>
        NewEntry(action, note) with { Kind = kind, Choice = unit.Choice(kind).Key };

    private PolicyLogEntry NewEntryAbout(PolicyLogEntry policy, PolicyAction action, string note) =>
        NewEntry(policy.Kind!.Value, action, note) with { Name = policy.Name, Version = policy.Version };

    private PolicyLogEntry NoChallengerEntry(PolicyKind kind) =>
        NewEntry(kind, PolicyAction.Challenged, $"No {kind.Word()} policy runs in live shadow until the next round.");
}
