namespace Hospital.Host.BedMaps;

/// <summary>One bed in the picture.</summary>
/// <param name="State">How it is drawn.</param>
/// <param name="Name">Null for a bed that is only counted.</param>
/// <param name="Detail">Whose it is, why it cannot be used, or what equipment it has.</param>
internal sealed record BedTile(BedState State, string? Name = null, string? Detail = null)
{
    /// <summary>A long run of nameless empty beds is drawn as one.</summary>
    public int Count { get; init; } = 1;
}
