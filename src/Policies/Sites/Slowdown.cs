namespace Hospital.Policies.Sites;

/// <summary>How crowding lengthens a class's stays.</summary>
internal abstract record Slowdown
{
    /// <summary>At every moment, each patient of the class who is present takes this much off the discharge rate.</summary>
    public sealed record ByCrowd(double RatePerPatient) : Slowdown;

    /// <summary>The mean stay grows with the patient's own wait, and its sd does not.</summary>
    public sealed record ByWait(double HoursPerHourWaited, double UpToHours) : Slowdown;

    /// <summary>
    /// A stay that starts with more than <paramref name="Above"/> of the class present is <paramref name="Factor"/> times as long.
    /// </summary>
    public sealed record ByThreshold(int Above, double Factor) : Slowdown;
}
