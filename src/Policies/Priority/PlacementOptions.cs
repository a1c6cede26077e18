using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>The places that the guardrails leave open to the patient whose turn it is.</summary>
/// <param name="patientClass">The patient's class.</param>
/// <param name="areas">The patient's own areas with room, or if there are none, the overflow areas with room; at least one.</param>
/// <param name="state">The unit.</param>
/// <param name="promisedBeds">Those that the plan has given to patients ahead.</param>
internal readonly ref struct PlacementOptions(int patientClass, IndexSet areas, IUnitState state, HashSet<Bed> promisedBeds)
{
    public int Class => patientClass;

    /// <summary>For a patient who may wait, overflow areas are among them even if their own areas have room.</summary>
    public IndexSet Areas { get; init; } = areas;

    /// <summary>False where the guardrails admit the patient whatever the policy says, so that it can only choose where.</summary>
    public bool MayWait { get; init; }

    /// <summary>Where a policy that chooses no places would put them.</summary>
    public Placement FirstArea { get; } = new(areas.First);

    /// <summary>In listed order; empty where beds are only counted.</summary>
    public ImmutableArray<Bed> FreeBedsIn(int area)
    {
        var beds = state.FreeNamedBedsIn(area);
        return beds.IsEmpty ? beds : beds.RemoveAll(promisedBeds.Contains);
    }

    /// <summary>Null where beds are only counted.</summary>
    public Bed? FirstFreeBedIn(int area) => FreeBedsIn(area).FirstOrDefault();
}
