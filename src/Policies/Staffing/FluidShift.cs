namespace Hospital.Policies.Staffing;

/// <summary>One shift of a fluid plan.</summary>
/// <param name="StartHour">Local hours since Monday 00:00. It may run on past the week.</param>
/// <param name="Hours">Its length.</param>
/// <param name="Nurses">In all the areas together.</param>
internal readonly record struct FluidShift(double StartHour, double Hours, double Nurses);
