using System.Collections.Immutable;

namespace Hospital.Policies.Sites;

/// <summary>The beds that the site file gives a unit or an area.</summary>
/// <param name="Count">Null for no limit.</param>
/// <param name="Named">Empty where the beds are only counted.</param>
internal sealed record Beds(int? Count, ImmutableArray<Bed> Named)
{
    public static readonly Beds Unlimited = new(Count: null, Named: []);
}
