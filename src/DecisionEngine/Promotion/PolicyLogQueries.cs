using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Reads a site's policy log by unit.</summary>
internal static class PolicyLogQueries
{
    /// <summary>The entries about any of some units, oldest first.</summary>
    public static IEnumerable<PolicyLogEntry> EntriesOf(this IPolicyStore store, IEnumerable<Unit> units, long after = 0)
    {
        var ids = units.Select(unit => unit.Id).ToHashSet();
        return store.ReadLog(after).Where(entry => ids.Contains(entry.Unit));
    }

    /// <summary>The unit that has a policy of some name or version. If none has, the first, whose own search then says so.</summary>
    /// <exception cref="InvalidInputException">Several have, as they may have a name; a version is of one unit.</exception>
    public static Unit UnitWithPolicy(this IPolicyStore store, IReadOnlyList<Unit> units, string policy)
    {
        var ownerIds = store.ReadLog().Where(entry => entry.IsAbout(policy)).Select(entry => entry.Unit).ToHashSet();
        var owners = units.Where(unit => ownerIds.Contains(unit.Id)).ToList();
        if (owners.Count > 1)
            throw new InvalidInputException($"several units have a policy {MessageText.Quote(policy)}; choose one with --unit.");

        return owners.SingleOrDefault() ?? units[0];
    }
}
