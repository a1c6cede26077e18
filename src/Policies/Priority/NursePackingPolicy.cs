using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>
/// Picks the set of waiting patients that is worth most within an area's spare beds and nursing:
/// integer program (6) of Zychlinski, Chan and Dong, solved exactly by <see cref="PatientKnapsack"/>.
/// </summary>
/// <remarks>What is left of a best set is the best set for the room that is left, so the guardrails can take it one by one.</remarks>
/// <param name="Worth">By class, the cost of waiting times the discharge rate (cμ).</param>
/// <param name="IdleWeight">The worth of keeping a whole nurse busy (Γ). If infinite, that comes first.</param>
/// <param name="Power">Worth is multiplied by the number present to this power (β).</param>
internal sealed record NursePackingPolicy(ImmutableArray<double> Worth, double IdleWeight, double Power) : IPriorityPolicy
{
    // More than any arctangent, so that a class in the best set outranks every class outside it.
    private const double BestSetBonus = 2;

    public bool Fits(Unit unit) => Worth.Length == unit.Classes.Length;

    public void Score(in PriorityInput input, Span<double> scores)
    {
        var bestSet = BestSet(input);
        for (var c = 0; c < scores.Length; c++)
        {
            var bonus = bestSet.Has(c) ? BestSetBonus : 0;
            var worthPerNurse = WorthOf(input, c) / input.Unit.Need.NursesFor(c);
            scores[c] = bonus + Math.Atan(worthPerNurse);
        }
    }

    public string Explain(in PriorityInput input, int patientClass)
    {
        var name = input.Name(patientClass);
        if (BestSet(input).Has(patientClass))
            return $"{name} is in the set that makes the best use of the free nurses.";

        return $"{name}: by the waiting saved for each nurse's time.";
    }

    private double WorthOf(in PriorityInput input, int patientClass) =>
        Power == 0 ? Worth[patientClass] : Worth[patientClass] * Math.Pow(input.Present(patientClass), Power);

    /// <summary>The classes with a patient in the best set of the area that they would go to.</summary>
    private IndexSet BestSet(in PriorityInput input)
    {
        Span<IndexSet> candidatesByArea = stackalloc IndexSet[input.Unit.Areas.Length];
        for (var c = 0; c < Worth.Length; c++)
        {
            if (input.Waiting[c] <= 0)
                continue;

            var area = input.AreaWithRoom(c);
            if (area != Area.None)
                candidatesByArea[area] = candidatesByArea[area].With(c);
        }

        var bestMask = 0UL;
        for (var area = 0; area < candidatesByArea.Length; area++)
            bestMask |= BestSetIn(input, area, candidatesByArea[area]).Mask;

        return new IndexSet(bestMask);
    }

    private IndexSet BestSetIn(in PriorityInput input, int area, IndexSet candidates)
    {
        if (candidates.IsEmpty || candidates.IsSingle)
            return candidates;

        var (spareBeds, spareParts) = input.SpareIn(area);
        var demand = DemandOf(input, candidates, spareBeds, spareParts);
        var bedsSuffice = demand.Patients <= spareBeds;
        if (bedsSuffice && demand.Parts <= spareParts)
            return candidates;

        var need = input.Unit.Need;
        var worthPerPart = WorthOfBusyPart(need, demand);
        using var knapsack = new PatientKnapsack(beds: bedsSuffice ? null : spareBeds, parts: Math.Min(spareParts, demand.Parts));
        foreach (var c in candidates)
        {
            var worthEach = WorthOf(input, c) + (worthPerPart * need.Parts[c]);
            knapsack.Offer(c, input.Waiting[c], (int)need.Parts[c], worthEach);
        }

        return knapsack.BestClasses;
    }

    /// <summary>Adds up the patients of each class who would fit if that class had the spare room to itself.</summary>
    private Demand DemandOf(in PriorityInput input, IndexSet candidates, int spareBeds, long spareParts)
    {
        var total = default(Demand);
        foreach (var c in candidates)
        {
            var partsEach = input.Unit.Need.Parts[c];
            var patients = Math.Min(Math.Min(input.Waiting[c], spareBeds), spareParts / partsEach);
            total.Patients += patients;
            total.Parts += patients * partsEach;
            total.Worth += patients * WorthOf(input, c);
        }

        return total;
    }

    // An infinite weight cannot be added up. A part that is worth more than all the patients together has the same effect.
    private double WorthOfBusyPart(NurseNeed need, Demand demand) =>
        double.IsFinite(IdleWeight) ? IdleWeight / need.PartsPerNurse : 1 + demand.Worth;

    private record struct Demand(long Patients, long Parts, double Worth);
}
