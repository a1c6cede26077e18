using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Trainers;

/// <summary>Works out one policy's data from a unit's model.</summary>
/// <remarks><see cref="PolicyTrainer"/> finds every class that implements this, and shares one instance of it between threads.</remarks>
internal interface ITrainer
{
    /// <summary>The policy's name in the catalogue.</summary>
    string Policy { get; }

    /// <exception cref="PolicyNotApplicableException">The policy does not suit the model.</exception>
    IPolicy Train(Unit unit, PolicyChoice choice, RunContext context);
}
