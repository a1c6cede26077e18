using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Trainers;

/// <summary>Works out one policy's data from a unit's model. <see cref="PolicyTrainer"/> finds every class that implements this.</summary>
internal interface ITrainer
{
    /// <summary>The policy's name in the catalogue.</summary>
    string Policy { get; }

    /// <exception cref="PolicyNotApplicableException">The policy does not suit the model.</exception>
    IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench);
}
