using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Puts first the class that is furthest below its target of beds.</summary>
/// <param name="Beds">The targets by hour (1, 24 or 168 of them), then by class (b*).</param>
internal sealed record TargetAllocationPolicy(ImmutableArray<ImmutableArray<double>> Beds) : IPriorityPolicy
{
    public int ReviewMinutes => Beds.Length > 1 ? HourlyProfile.HourStartStepMinutes : 0;

    public bool Fits(Unit unit) => HourlyProfile.IsPeriod(Beds.Length) && Beds.All(targets => targets.Length == unit.Classes.Length);

    public void Score(in PriorityInput input, Span<double> scores)
    {
        var targets = TargetsAt(input.HourOfWeek);
        for (var c = 0; c < scores.Length; c++)
            scores[c] = targets[c] - input.InBed[c];
    }

    public string Explain(in PriorityInput input, int patientClass)
    {
        var held = MessageText.Count(input.InBed[patientClass], "bed");
        var target = TargetsAt(input.HourOfWeek)[patientClass];
        return $"{input.Name(patientClass)} patients hold {held}; their share is {target:0} at this hour.";
    }

    private ImmutableArray<double> TargetsAt(int hourOfWeek) => Beds[hourOfWeek % Beds.Length];
}
