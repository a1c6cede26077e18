using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>A version of an Encounter, beside what was known of its visit when it came.</summary>
/// <param name="Version">What it says.</param>
/// <param name="UpdatedAt">When it was written, as near as can be told. A change for which it gives no time is dated then.</param>
/// <param name="Known">The visit's events that were not retracted, in the order in which they happened.</param>
internal sealed record EncounterUpdate(EncounterVersion Version, Instant UpdatedAt, List<VisitEvent> Known)
{
    public bool IsFirstNews => Known.Count == 0;
}
