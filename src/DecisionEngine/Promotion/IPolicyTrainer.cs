using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Makes the policy file of a policy that needs training.</summary>
internal interface IPolicyTrainer
{
    /// <summary>What to train on: for a connected unit, a model that allows for the others.</summary>
    /// <exception cref="InvalidInputException">The connected units cannot be simulated.</exception>
    Unit ModelOf(Site site, Unit unit) => unit;

    /// <exception cref="InvalidInputException">The policy does not fit the unit's model.</exception>
    PolicyFile Train(Unit unit, PolicyChoice choice);
}
