using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;

namespace Hospital.Policies.Guardrails;

/// <summary>
/// Guardrail: a priority policy that throws or answers nonsense gives way to acuity. Every question to it goes through here.
/// </summary>
internal sealed class PriorityFallback(IPriorityPolicy policy, int classes)
{
    private static readonly AcuityPolicy Acuity = new();

    private readonly IPlacementPolicy? _placementPolicy = policy as IPlacementPolicy;
    private readonly double[] _scores = new double[classes];

    public int ReviewMinutes { get; } = policy.ReviewMinutes;

    /// <summary>Why the policy has given way; null while it is in charge.</summary>
    public string? Fault { get; private set; }

    public bool IsPlacementPolicy => _placementPolicy is not null;

    /// <summary>Whether the policy has a say in where patients go.</summary>
    public bool ChoosesPlaces => IsPlacementPolicy && Fault is null;

    /// <summary>Gives a policy that failed another chance.</summary>
    public void Reset() => Fault = null;

    /// <summary>The candidate class with the highest score.</summary>
    public int Pick(IndexSet candidates, in PriorityInput input)
    {
        if (Fault is not null || !TryScore(candidates, input))
            return candidates.First;

        var best = candidates.First;
        foreach (var patientClass in candidates)
        {
            if (double.IsNaN(_scores[patientClass]))
            {
                Fault = "it gave a score that is not a number.";
                return candidates.First;
            }

            if (_scores[patientClass] > _scores[best])
                best = patientClass;
        }

        return best;
    }

    /// <summary>To be asked only while <see cref="ChoosesPlaces"/>.</summary>
    /// <returns>One of the options, or to wait.</returns>
    public Placement Place(in PriorityInput input, in PlacementOptions options)
    {
        try
        {
            var placement = _placementPolicy!.Place(input, options);
            if (IsOnOffer(placement, options))
                return placement;

            Fault = "it chose a place that has no room.";
        }
        catch (Exception error) when (PolicyFaults.IsFault(error))
        {
            Fault = PolicyFaults.Describe(error);
        }

        return options.FirstArea;
    }

    /// <param name="input">The unit.</param>
    /// <param name="patientClass">Whose place is to be explained.</param>
    /// <param name="isLeftWaiting">A policy that chooses places has not admitted them.</param>
    public string Explain(in PriorityInput input, int patientClass, bool isLeftWaiting)
    {
        try
        {
            var text = Fault is null ? WordsOfPolicy(input, patientClass, isLeftWaiting) : null;
            return string.IsNullOrEmpty(text) ? Acuity.Explain(input, patientClass) : text;
        }
        catch (Exception error) when (PolicyFaults.IsFault(error))
        {
            // The order stands without the policy's wording.
            return "Ranked by the unit's policy.";
        }
    }

    private static bool IsOnOffer(Placement placement, in PlacementOptions options)
    {
        if (!placement.Admits)
            return true;

        var areaHasRoom = placement.Area is >= 0 and < Sites.Unit.MaxAreas && options.Areas.Has(placement.Area);
        return areaHasRoom && (placement.Bed is null || options.FreeBedsIn(placement.Area).Contains(placement.Bed));
    }

    private string WordsOfPolicy(in PriorityInput input, int patientClass, bool isLeftWaiting) =>
        isLeftWaiting ? _placementPolicy!.ExplainWait(input, patientClass) : policy.Explain(input, patientClass);

    private bool TryScore(IndexSet candidates, in PriorityInput input)
    {
        // A score that the policy leaves unwritten must not pass for a fresh one.
        foreach (var patientClass in candidates)
            _scores[patientClass] = double.NaN;

        try
        {
            policy.Score(input, _scores);
            return true;
        }
        catch (Exception error) when (PolicyFaults.IsFault(error))
        {
            Fault = PolicyFaults.Describe(error);
            return false;
        }
    }
}
