using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>A request that is in force, as the unit in which the patient boards has it.</summary>
/// <param name="To">A unit's present id; the feed's word if it is no unit's; null for outside the site.</param>
/// <param name="Since">When a bed was first asked for there.</param>
/// <param name="BoardingSince">When a bed was first asked for anywhere.</param>
/// <param name="Bed">The one that staff have assigned there.</param>
internal sealed record OutgoingRequest(string? To, Instant Since, Instant BoardingSince, string? Bed = null);
