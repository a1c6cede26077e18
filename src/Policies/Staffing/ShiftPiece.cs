namespace Hospital.Policies.Staffing;

/// <summary>A part of a shift in which work arrives at a constant rate.</summary>
/// <param name="Work">The work that arrives an hour, in nurses.</param>
/// <param name="Hours">Its length.</param>
internal readonly record struct ShiftPiece(double Work, double Hours);
