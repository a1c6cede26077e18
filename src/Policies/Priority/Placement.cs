using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Where a waiting patient is to go.</summary>
/// <param name="Area">The area's index; none for a patient who is to wait.</param>
/// <param name="Bed">
/// Where beds have names, which. A policy that leaves it out gets the first free one. Where they have rooms or equipment, a policy
/// chooses only the area, since the planner arranges the beds of all the patients together.
/// </param>
internal readonly record struct Placement(int Area, Bed? Bed = null)
{
    public static Placement Wait => new(Sites.Area.None);

    public bool Admits => Area != Sites.Area.None;
}
