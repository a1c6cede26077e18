using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Makes the policy file of a policy that needs training.</summary>
internal interface IPolicyTrainer
{
    /// <exception cref="InvalidInputException">The policy does not fit the unit's model.</exception>
    PolicyFile Train(Unit unit, PolicyChoice choice);
}

/// <summary>What the policy log asks of one decision.</summary>
/// <param name="Unit">Its unit.</param>
/// <param name="Kind">The decision.</param>
/// <param name="Challenger">It is to run in live shadow.</param>
/// <param name="File">The latest that can be used, of those that were made active and not rolled back.</param>
/// <param name="Refused">Any later ones, the latest first.</param>
internal sealed record RequestedPolicy(
    Unit Unit, PolicyKind Kind, bool Challenger, PolicyFile? File, IReadOnlyList<(string Version, string Why)> Refused)
{
    public string? Refusal => Refused is [var (version, why), ..]
        ? $"In unit {Unit.Id}, policy {version} is refused, and the last good one stays: {why}"
        : null;
}

/// <summary>Gathers the policies that are to be in force.</summary>
internal static class ConfigurationLoader
{
    /// <summary>
    /// Those that the site file asks for. Without a trainer, one that needs training is missing, and gives way to today's practice.
    /// </summary>
    public static SiteConfiguration For(Site site, IPolicyTrainer? trainer) => For(site, trainer, [], current: null);

    /// <summary>The stored policies where there are any. One that is refused leaves the last good one in force.</summary>
    public static SiteConfiguration For(Site site, IPolicyTrainer? trainer, IReadOnlyList<RequestedPolicy> stored, SiteConfiguration? current)
    {
        var settings = new List<PolicySetting>();
        foreach (var (unit, kind) in site.Units.SelectMany(_ => Enum.GetValues<PolicyKind>(), (unit, kind) => (unit, kind)))
        {
            var own = stored.Where(wanted => wanted.Unit.Id == unit.Id && wanted.Kind == kind).ToList();
            var (active, last) = (own.Find(wanted => !wanted.Challenger), current?.Find(unit.Id, kind));
            var usable = last?.File is null ? null : VersionIfUsable(last, unit);

            // The journal's own copy of a policy outlasts damage to the store's.
            settings.Add(last is { Role: PolicyRole.Promoted } && active?.Refused.Any(each => each.Version == usable) == true ? last
                : active?.File is { } file ? new PolicySetting(unit.Id, kind, file.Name, file.Text, PolicyRole.Promoted)
                : last is { Role: PolicyRole.Configured } && usable is not null && current!.SiteFile == site.Text ? last
                : Configured(unit, kind, trainer));
            if (own.Find(wanted => wanted.Challenger)?.File is { } rival)
                settings.Add(new PolicySetting(unit.Id, kind, rival.Name, rival.Text, PolicyRole.Challenger));
        }

        return new SiteConfiguration(site.Text, [.. settings]);
    }

    public static List<RequestedPolicy> Stored(Site site, IPolicyStore store, IReadOnlyList<PolicyLogEntry> log) =>
    [
        .. from unit in site.Units
           from kind in Enum.GetValues<PolicyKind>()
           let standing = PolicyStatus.Of(log, unit, kind)
           from wanted in new[] { Active(store, unit, kind, standing), Want(store, unit, kind, challenger: true, [standing.Challenger]) }
           where wanted.File is not null || wanted.Refused.Count > 0
           select wanted,
    ];

    public static RequestedPolicy Active(IPolicyStore store, Unit unit, PolicyKind kind, PolicyStatus standing) =>
        Want(store, unit, kind, challenger: false, standing.Actives.Reverse());

    public static PolicySetting Configured(Unit unit, PolicyKind kind, IPolicyTrainer? trainer)
    {
        var choice = unit.Choice(kind);
        var name = choice.Name == PolicyCatalogue.Auto ? PolicyCatalogue.TodaysPractice(kind) : choice.Name;
        var file = PolicyCatalogue.Find(name)!.Trained ? trainer?.Train(unit, choice) : PolicyFile.Plain(name, unit);
        return new PolicySetting(unit.Id, kind, name, file?.Text);
    }

    private static RequestedPolicy Want(IPolicyStore store, Unit unit, PolicyKind kind, bool challenger, IEnumerable<PolicyLogEntry?> steps)
    {
        var refused = new List<(string, string)>();
        foreach (var version in steps.Select(step => step?.Version).OfType<string>())
        {
            try
            {
                return new RequestedPolicy(unit, kind, challenger, PolicyAdministration.Load(store, unit, kind, version), refused);
            }
            catch (InvalidInputException error)
            {
                refused.Add((version, error.Message));
            }
        }

        return new RequestedPolicy(unit, kind, challenger, null, refused);
    }

    private static string? VersionIfUsable(PolicySetting setting, Unit unit)
    {
        try
        {
            return PolicyFile.Read(setting.File!, unit, setting.Kind).Version;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
