using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Training.Rounds;

/// <summary>A policy, explained. The API and <c>--json</c> give these properties by name.</summary>
/// <param name="Unit">Its unit's id.</param>
/// <param name="Kind">The decision that it makes.</param>
/// <param name="Name">As in the site file.</param>
/// <param name="Version">Null for the site file's own policy, which is not in the store.</param>
/// <param name="Why">How it came to be where it is.</param>
internal sealed record PolicyDetails(string Unit, PolicyKind Kind, string Name, string? Version, string Why)
{
    public string Summary => PolicyCatalogue.Describe(Name);

    /// <summary>Its model, data, seed and race.</summary>
    public TrainingProvenance? Training { get; init; }

    /// <summary>Its file cannot be used, and <see cref="Why"/> says why.</summary>
    public bool Refused { get; init; }

    /// <summary>The policy that runs while the log makes no other active.</summary>
    public static PolicyDetails OfSiteFile(Unit unit, PolicyKind kind)
    {
        var name = unit.Choice(kind).Name;
        if (name != PolicyCatalogue.Auto)
            return new PolicyDetails(unit.Id, kind, name, Version: null, "The site file asks for it.");

        var practice = PolicyCatalogue.TodaysPractice(kind);
        return new PolicyDetails(unit.Id, kind, practice, Version: null, "Today's practice, until a policy clearly beats it.");
    }

    /// <summary>The stored policy that a log entry is about.</summary>
    public static PolicyDetails OfEntry(IPolicyStore store, Unit unit, PolicyLogEntry entry)
    {
        var why = entry.Action == PolicyAction.Activated ? $"Chosen by {entry.By}." : entry.Note;
        var details = new PolicyDetails(unit.Id, entry.Kind!.Value, entry.Name!, entry.Version, why);
        try
        {
            var file = PolicyAdministration.Load(store, unit, details.Kind, entry.Version!);
            return details with { Training = TrainingProvenance.Of(file) };
        }
        catch (InvalidInputException error)
        {
            return details with { Refused = true, Why = $"It is refused, and the last good policy stays: {error.Message}" };
        }
    }
}
