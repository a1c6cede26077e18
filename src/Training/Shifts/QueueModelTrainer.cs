using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Shifts;

/// <summary>Trains a staffing policy that sees each area as one queue.</summary>
/// <remarks>
/// All but <c>lookahead</c> are from Chan, Huang and Sarhangian, "Dynamic Server Assignment in Multiclass Queues with Shifts".
/// </remarks>
internal abstract class QueueModelTrainer(string policy) : ITrainer
{
    public string Policy => policy;

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        RequireArrivalsAndStays(unit);
        var areas = AreaQueueModels.Of(unit)!.Value;
        return Train(areas, unit, choice, context);
    }

    protected abstract QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext context);

    /// <exception cref="PolicyNotApplicableException">Names the first class that lacks either.</exception>
    private static void RequireArrivalsAndStays(Unit unit)
    {
        foreach (var patients in unit.Classes)
        {
            patients.RequiredArrivals();
            patients.RequiredStay();
        }
    }
}
