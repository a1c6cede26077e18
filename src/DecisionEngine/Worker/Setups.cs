using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Makes the policy file of a policy that needs training.</summary>
internal interface IPolicyTrainer
{
    /// <exception cref="InvalidInputException">The policy does not fit the unit's model.</exception>
    PolicyFile Train(Unit unit, PolicyChoice choice);
}

/// <summary>Gathers the policies that a site file asks for.</summary>
internal static class Setups
{
    /// <param name="site">The site.</param>
    /// <param name="trainer">Without one, a policy that needs training is missing, and gives way to today's practice.</param>
    public static Setup For(Site site, IPolicyTrainer? trainer) => new(site.Text,
    [
        .. site.Units.SelectMany(unit => (PolicySetting[])
            [Setting(unit, PolicyKind.Priority, unit.Priority, trainer), Setting(unit, PolicyKind.Staffing, unit.Staffing, trainer)]),
    ]);

    private static PolicySetting Setting(Unit unit, PolicyKind kind, PolicyChoice choice, IPolicyTrainer? trainer)
    {
        var name = choice.Name == PolicyCatalogue.Auto ? PolicyCatalogue.TodaysPractice(kind) : choice.Name;
        var file = PolicyCatalogue.Find(name)!.Trained ? trainer?.Train(unit, choice) : PolicyFile.Plain(name, unit);
        return new PolicySetting(unit.Id, kind, name, file?.Text);
    }
}
