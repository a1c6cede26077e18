using Hospital.Policies.Catalogue;

namespace Hospital.Policies.Sites;

/// <summary>The policy that a site file asks for.</summary>
internal sealed record PolicyChoice(string Name)
{
    /// <summary>Today's practice, until a race has a winner.</summary>
    public static readonly PolicyChoice Auto = new(PolicyCatalogue.Auto);
}
