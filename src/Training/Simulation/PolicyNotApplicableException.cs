using Hospital.Policies.Input;

namespace Hospital.Training.Simulation;

/// <summary>A policy or a method does not suit a unit's model. The message completes "… does not fit unit ed: ".</summary>
internal sealed class PolicyNotApplicableException(string why) : Exception(why)
{
    /// <summary>Runs work for a user, to whom a policy that does not apply is bad input.</summary>
    public static T AsInvalidInput<T>(string what, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (PolicyNotApplicableException error)
        {
            throw new InvalidInputException($"{what}: {error.Message}", error);
        }
    }
}
