using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Gathers the policies that are to be in force.</summary>
internal static class ConfigurationLoader
{
    /// <summary>
    /// Those that the site file asks for. Without a trainer, one that needs training is missing, and gives way to today's practice.
    /// </summary>
    public static SiteConfiguration For(Site site, IPolicyTrainer? trainer) => For(site, trainer, requested: [], current: null);

    /// <summary>Those that the policy log asks for, where it does. One that is refused leaves the last good one in force.</summary>
    public static SiteConfiguration For(
        Site site, IPolicyTrainer? trainer, IReadOnlyList<RequestedPolicy> requested, SiteConfiguration? current)
    {
        var siteFileUnchanged = current?.SiteFile == site.Text;
        var settings = new List<PolicySetting>();
        foreach (var unit in site.Units)
        {
            foreach (var kind in Enum.GetValues<PolicyKind>())
            {
                var active = FindRequest(requested, unit, kind, challenger: false);
                var existing = ExistingSetting(unit, active, current?.Find(unit.Id, kind), siteFileUnchanged);
                settings.Add(existing ?? FromSiteFile(ModelToTrainOn(site, unit, kind, trainer), kind, trainer));

                if (FindRequest(requested, unit, kind, challenger: true)?.File is { } challenger)
                    settings.Add(new PolicySetting(unit.Id, kind, challenger.Name, challenger.Text, PolicyRole.Challenger));
            }
        }

        return new SiteConfiguration(site.Text, [.. settings]);
    }

    /// <summary>Everything that the policy log asks of a site: active policies and challengers.</summary>
    public static List<RequestedPolicy> LoadRequested(Site site, IPolicyStore store, IReadOnlyList<PolicyLogEntry> log)
    {
        var requested = new List<RequestedPolicy>();
        foreach (var unit in site.Units)
        {
            foreach (var kind in Enum.GetValues<PolicyKind>())
            {
                var status = PolicyStatus.Of(log, unit, kind);
                requested.Add(LoadActive(store, unit, kind, status));
                requested.Add(LoadFirstUsable(store, unit, kind, challenger: true, [status.Challenger]));
            }
        }

        requested.RemoveAll(policy => policy.IsEmpty);
        return requested;
    }

    /// <summary>The policy that the log makes active, or else the latest before it that can be used.</summary>
    public static RequestedPolicy LoadActive(IPolicyStore store, Unit unit, PolicyKind kind, PolicyStatus status) =>
        LoadFirstUsable(store, unit, kind, challenger: false, status.Activations.Reverse());

    /// <summary>The policy that the site file names, trained here if it needs training.</summary>
    public static PolicySetting FromSiteFile(Unit unit, PolicyKind kind, IPolicyTrainer? trainer)
    {
        var choice = unit.Choice(kind);
        var name = choice.Name == PolicyCatalogue.Auto ? PolicyCatalogue.TodaysPractice(kind) : choice.Name;
        if (CustomRules.IsName(name) && unit.CustomRules.Find(name) is null)
            return new PolicySetting(unit.Id, kind, name, File: null);

        var needsTraining = PolicyCatalogue.Find(name) is { Trained: true };
        var file = needsTraining ? trainer?.Train(unit, choice) : PolicyFile.Untrained(name, unit);
        return new PolicySetting(unit.Id, kind, name, file?.Text);
    }

    private static Unit ModelToTrainOn(Site site, Unit unit, PolicyKind kind, IPolicyTrainer? trainer)
    {
        var needsTraining = PolicyCatalogue.Find(unit.Choice(kind).Name) is { Trained: true };
        return needsTraining && trainer is not null ? trainer.ModelOf(site, unit) : unit;
    }

    private static RequestedPolicy? FindRequest(IReadOnlyList<RequestedPolicy> requested, Unit unit, PolicyKind kind, bool challenger) =>
        requested.FirstOrDefault(policy => policy.Unit.Id == unit.Id && policy.Kind == kind && policy.Challenger == challenger);

    /// <summary>The policy to use from the store or from the journal; null if one must be made from the site file.</summary>
    private static PolicySetting? ExistingSetting(Unit unit, RequestedPolicy? requested, PolicySetting? inForce, bool siteFileUnchanged)
    {
        var versionInForce = VersionIfUsable(inForce, unit);

        // The journal's own copy of a policy outlasts damage to the store's.
        if (inForce?.Role == PolicyRole.Promoted && requested is not null && requested.Refuses(versionInForce))
            return inForce;

        if (requested?.File is { } file)
            return new PolicySetting(unit.Id, requested.Kind, file.Name, file.Text, PolicyRole.Promoted);

        if (inForce?.Role == PolicyRole.Configured && versionInForce is not null && siteFileUnchanged)
            return inForce;

        return null;
    }

    private static string? VersionIfUsable(PolicySetting? setting, Unit unit)
    {
        if (setting?.File is null)
            return null;

        try
        {
            return PolicyFile.Read(setting.File, unit, setting.Kind).Version;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static RequestedPolicy LoadFirstUsable(
        IPolicyStore store, Unit unit, PolicyKind kind, bool challenger, IEnumerable<PolicyLogEntry?> candidates)
    {
        var refused = new List<RefusedPolicy>();
        foreach (var version in candidates.Select(entry => entry?.Version).OfType<string>())
        {
            try
            {
                var file = PolicyAdministration.Load(store, unit, kind, version);
                return new RequestedPolicy(unit, kind, challenger, file, refused);
            }
            catch (InvalidInputException error)
            {
                refused.Add(new RefusedPolicy(version, error.Message));
            }
        }

        return new RequestedPolicy(unit, kind, challenger, File: null, refused);
    }
}
