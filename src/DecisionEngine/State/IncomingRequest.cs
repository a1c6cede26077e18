namespace Hospital.DecisionEngine.State;

/// <summary>A request that is in force, as the unit in which the patient waits for a bed has it.</summary>
/// <param name="From">The id of the unit in which they board.</param>
/// <param name="IsOnlyRequested">The feed has sent no arrival here, so the wait lasts as long as the request does.</param>
/// <param name="Area">That of the assigned bed, if the feed gave it.</param>
/// <param name="Bed">The one that staff have assigned.</param>
internal sealed record IncomingRequest(string From, bool IsOnlyRequested, string? Area = null, string? Bed = null);
