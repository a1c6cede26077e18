namespace Hospital.Policies.Rosters;

/// <summary>Where a nurse works in a shift.</summary>
/// <param name="Nurse">Who.</param>
/// <param name="Start">The area in which they start.</param>
/// <param name="Share">The area whose share they belong to. They move there once their patients have left.</param>
internal sealed record NursePlacement(Nurse Nurse, int Start, int Share);
