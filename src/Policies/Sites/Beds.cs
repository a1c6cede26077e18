using System.Collections.Immutable;

namespace Hospital.Policies.Sites;

/// <summary>A number of beds, with or without names. No count means no limit.</summary>
internal sealed record Beds(int? Count, ImmutableArray<string> Names)
{
    public static readonly Beds Unlimited = new(null, []);
}
