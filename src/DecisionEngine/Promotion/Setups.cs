using Hospital.DecisionEngine.Journal;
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

/// <summary>What the policy log asks of one decision: a file that can be used, or why it cannot.</summary>
internal sealed record Wanted(Unit Unit, PolicyKind Kind, bool Challenger, PolicyFile? File, string? Refusal);

/// <summary>Gathers the policies that are to be in force.</summary>
internal static class Setups
{
    /// <summary>
    /// Those that the site file asks for. Without a trainer, one that needs training is missing, and gives way to today's practice.
    /// </summary>
    public static Setup For(Site site, IPolicyTrainer? trainer) => For(site, trainer, [], current: null);

    /// <summary>The stored policies where there are any. One that is refused leaves the last good one in force.</summary>
    public static Setup For(Site site, IPolicyTrainer? trainer, IReadOnlyList<Wanted> stored, Setup? current)
    {
        var settings = new List<PolicySetting>();
        foreach (var (unit, kind) in site.Units.SelectMany(_ => Enum.GetValues<PolicyKind>(), (unit, kind) => (unit, kind)))
        {
            var own = stored.Where(wanted => wanted.Unit.Id == unit.Id && wanted.Kind == kind).ToList();
            var (active, last) = (own.Find(wanted => !wanted.Challenger), current?.Find(unit.Id, kind));
            settings.Add(active?.File is { } file ? new PolicySetting(unit.Id, kind, file.Name, file.Text, PolicyRole.Promoted)
                : last is { Role: PolicyRole.Promoted } && active is not null && Fits(last, unit) ? last
                : last is { Role: PolicyRole.Configured, File: not null } && current!.SiteFile == site.Text && Fits(last, unit) ? last
                : Configured(unit, kind, trainer));
            if (own.Find(wanted => wanted.Challenger)?.File is { } rival)
                settings.Add(new PolicySetting(unit.Id, kind, rival.Name, rival.Text, PolicyRole.Challenger));
        }

        return new Setup(site.Text, [.. settings]);
    }

    public static List<Wanted> Stored(Site site, IPolicyStore store, IReadOnlyList<PolicyStep> log) =>
    [
        .. from unit in site.Units
           from kind in Enum.GetValues<PolicyKind>()
           let standing = Standing.Of(log, unit, kind)
           from role in new[] { (Step: standing.Active, Challenger: false), (Step: standing.Challenger, Challenger: true) }
           where role.Step?.Version is not null
           select Want(store, unit, kind, role.Challenger, role.Step!.Version!),
    ];

    public static PolicySetting Configured(Unit unit, PolicyKind kind, IPolicyTrainer? trainer)
    {
        var choice = unit.Choice(kind);
        var name = choice.Name == PolicyCatalogue.Auto ? PolicyCatalogue.TodaysPractice(kind) : choice.Name;
        var file = PolicyCatalogue.Find(name)!.Trained ? trainer?.Train(unit, choice) : PolicyFile.Plain(name, unit);
        return new PolicySetting(unit.Id, kind, name, file?.Text);
    }

    private static Wanted Want(IPolicyStore store, Unit unit, PolicyKind kind, bool challenger, string version)
    {
        try
        {
            return new Wanted(unit, kind, challenger, PolicyOffice.Load(store, unit, kind, version), null);
        }
        catch (InvalidInputException error)
        {
            return new Wanted(
                unit,
                kind,
                challenger,
                null,
                $"In unit {unit.Id}, policy {version} is refused, and the last good one stays: {error.Message}");
        }
    }

    private static bool Fits(PolicySetting setting, Unit unit)
    {
        try
        {
            PolicyFile.Read(setting.File!, unit, setting.Kind);
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
