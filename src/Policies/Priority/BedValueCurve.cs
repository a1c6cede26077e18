using System.Collections.Immutable;

namespace Hospital.Policies.Priority;

/// <summary>What one more bed is worth to a class in one hour.</summary>
/// <param name="BedsNeeded">The offered load: the beds that the class would fill if nobody waited.</param>
/// <param name="Values">By beds held, from none; the last value holds from there on.</param>
internal sealed record BedValueCurve(double BedsNeeded, ImmutableArray<double> Values)
{
    public double At(int bedsHeld) => Values[Math.Min(bedsHeld, Values.Length - 1)];
}
