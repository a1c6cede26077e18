using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Trainers;

namespace Hospital.Training.Shifts;

internal sealed class BalancingTrainer : ITrainer
{
    public string Policy => "balancing";

    public IPolicy Train(Unit unit, PolicyChoice choice, Bench bench) => new Balancing(AreaFlows.Of(unit));
}
