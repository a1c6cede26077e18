using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.PlainRules;

/// <summary>Orders the classes by the cost of waiting times the discharge rate of an uncrowded unit (the cμ rule).</summary>
internal sealed class CMuTrainer : ITrainer
{
    public string Policy => "c-mu";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        // The sort is stable, so ties go to the later class.
        var lastToFirst = Enumerable.Range(0, unit.Classes.Length).Reverse();
        return FixedOrderPolicy.FromOrder(lastToFirst.OrderByDescending(c => Index(unit.Classes[c])));
    }

    private static double Index(PatientClass patients) => Rounding.ToNineFigures(patients.Cost.Waiting / patients.RequiredStay().MeanHours);
}
