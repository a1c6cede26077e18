namespace Hospital.Policies.Staffing;

/// <summary>Exponential decay over a length of time.</summary>
/// <param name="Remaining">The share that is left at the end.</param>
/// <param name="Integral">The integral of that share over the time, in hours. It is also what is left of an inflow of 1 an hour.</param>
internal readonly record struct Decay(double Remaining, double Integral)
{
    public static Decay Over(double hours, double rate)
    {
        if (IsNegligible(hours, rate))
            return new Decay(Remaining: 1 - (rate * hours), Integral: hours);

        var remaining = Math.Exp(-rate * hours);
        return new Decay(remaining, Integral: (1 - remaining) / rate);
    }

    /// <summary>Whether so little decays that a formula that divides by the rate would lose its precision.</summary>
    public static bool IsNegligible(double hours, double rate) => rate * hours < 1e-6;
}
