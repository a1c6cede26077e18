namespace Hospital.Policies.Rosters;

/// <summary>Where a nurse works in a shift.</summary>
/// <param name="Nurse">Who.</param>
/// <param name="StartArea">The area in which they start.</param>
/// <param name="ShareArea">The area whose share they belong to. They move there once their patients have left.</param>
internal sealed record NursePlacement(Nurse Nurse, int StartArea, int ShareArea);
