using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;

namespace Hospital.Host.Promotion;

/// <summary>A policy, explained.</summary>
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

    public static PolicyDetails Of(IPolicyStore store, Unit unit, PolicyLogEntry step)
    {
        var account = new PolicyDetails(unit.Id, step.Kind!.Value, step.Name!, step.Version, step.Note);
        try
        {
            var training = TrainingProvenance.Of(PolicyAdministration.Load(store, unit, account.Kind, step.Version!));
            return step.Action == PolicyAction.Activated
                ? account with { Training = training, Why = $"Chosen by {step.By}." }
                : account with { Training = training };
        }
        catch (InvalidInputException error)
        {
            return account with { Refused = true, Why = $"It is refused, and the last good policy stays: {error.Message}" };
        }
    }
}
