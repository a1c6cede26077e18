using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Abandonment;

/// <summary>Orders the classes by the cost of waiting, times the discharge rate, over the rate of leaving (the cμ/θ rule).</summary>
internal sealed class CMuThetaTrainer : ITrainer
{
    // With this rate, classes that never leave come first, and among themselves go by cost times discharge rate.
    private const double MinLeavingRate = 1e-12;

    public string Policy => "c-mu-theta";

    public static double Index(double hourlyCost, double dischargeRate, double leavingRate) =>
        Rounding.ToNineFigures(hourlyCost * dischargeRate / Math.Max(MinLeavingRate, leavingRate));

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        if (unit.Classes.All(patients => patients.Patience is null))
            throw new PolicyNotApplicableException("no class has a patience, so nobody leaves unseen; use c-mu.");

        var order = Enumerable.Range(0, unit.Classes.Length).OrderByDescending(c => Index(unit.Classes[c]));
        return FixedOrderPolicy.FromOrder(order);
    }

    private static double Index(PatientClass patients) =>
        Index(patients.HourlyCost, dischargeRate: 1 / patients.RequiredStay().MeanHours, patients.LeavingRate);
}
