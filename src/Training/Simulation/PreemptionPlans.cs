using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>The first in a class's line gets a bed in an area.</summary>
internal readonly record struct PlannedAdmission(int Class, int Area);

/// <summary>
/// Remembers the planner's answers in a preemptive unit, which gives out every bed again at each event and so meets the same head counts
/// over and over.
/// </summary>
internal sealed class PreemptionPlans(int classes)
{
    private const int MaxPlans = 100_000;
    private const int BitsInKey = 63;

    private readonly Dictionary<long, PlannedAdmission[]> _byHeadCounts = [];
    private readonly int _bitsPerClass = BitsInKey / classes;

    /// <summary>Null unless a plan follows from the head counts and the shift's nurses alone.</summary>
    public static PreemptionPlans? For(Unit unit, IPriorityPolicy policy)
    {
        var timeMatters = policy is not IHeadCountPolicy || unit.Classes.Any(patients => patients.MaxWaitMinutes is not null);
        return unit.Preemptive && !timeMatters ? new PreemptionPlans(unit.Classes.Length) : null;
    }

    /// <param name="vacated">With everybody in line.</param>
    public PlannedAdmission[]? Find(Occupancy vacated) => KeyOf(vacated) is { } key ? _byHeadCounts.GetValueOrDefault(key) : null;

    public void Remember(Occupancy vacated, AdmissionPlan plan)
    {
        if (_byHeadCounts.Count == MaxPlans || KeyOf(vacated) is not { } key)
            return;

        _byHeadCounts[key] = Array.ConvertAll(plan.Entries.ToArray(), entry => new PlannedAdmission(entry.Class, entry.Placement.Area));
    }

    /// <summary>For when the nurses change.</summary>
    public void Forget() => _byHeadCounts.Clear();

    /// <summary>Null if a head count is too large for its share of the bits.</summary>
    private long? KeyOf(Occupancy vacated)
    {
        var key = 0L;
        foreach (long count in vacated.Waiting)
        {
            if (count >> _bitsPerClass != 0)
                return null;

            key = (key << _bitsPerClass) | count;
        }

        // A long's own hash folds its halves together, which would make many head counts collide. An odd factor loses nothing.
        return unchecked(key * 0x2545F4914F6CDD1D);
    }
}
