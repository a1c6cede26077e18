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
