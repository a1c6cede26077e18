using System.Collections.Immutable;

namespace Hospital.Policies.Sites;

/// <summary>A bed that the site file names.</summary>
/// <param name="Name">Unique in its unit, in any case.</param>
internal sealed record Bed(string Name)
{
    /// <summary>The room or bay in which it stands, in any case; null for a room of its own.</summary>
    public string? Room { get; init; }

    /// <summary>Its equipment.</summary>
    public ImmutableArray<string> Has { get; init; } = [];

    public bool IsDescribed => Room is not null || !Has.IsEmpty;
}
