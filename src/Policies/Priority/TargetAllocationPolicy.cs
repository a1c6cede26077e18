using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Puts first the class that is furthest below its target of beds.</summary>
/// <param name="Beds">By hour (1, 24 or 168 of them), then by class (b*).</param>
internal sealed record TargetAllocationPolicy(ImmutableArray<ImmutableArray<double>> Beds) : IPriorityPolicy
{
    public int ReviewMinutes => Beds.Length > 1 ? 15 : 0;

    public bool Fits(Unit unit) => HourlyProfile.IsPeriod(Beds.Length) && Beds.All(hour => hour.Length == unit.Classes.Length);

    public void Score(in PriorityInput census, Span<double> scores)
    {
        var targets = Beds[census.HourOfWeek % Beds.Length];
        for (var c = 0; c < scores.Length; c++)
            scores[c] = targets[c] - census.InBed[c];
    }

    public string Explain(in PriorityInput census, int patientClass) =>
        $"{census.Name(patientClass)} patients hold {MessageText.Count(census.InBed[patientClass], "bed")}; "
        + $"their share is {Beds[census.HourOfWeek % Beds.Length][patientClass]:0} at this hour.";
}
