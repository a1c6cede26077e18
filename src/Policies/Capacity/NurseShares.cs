using System.Collections.Immutable;

namespace Hospital.Policies.Capacity;

/// <summary>A shift's nurses, and each area's share of them. Any of the numbers may be <see cref="Occupancy.NoLimit"/>.</summary>
internal sealed record NurseShares(int Total, ImmutableArray<int> ByArea);
