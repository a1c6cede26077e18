namespace Hospital.Policies.Staffing;

/// <summary>A solution of a <see cref="FluidProblem"/>.</summary>
/// <param name="Nurses">By shift, then by area.</param>
/// <param name="Cost">Of the waiting in all the shifts.</param>
internal readonly record struct FluidPlan(double[] Nurses, double Cost);
