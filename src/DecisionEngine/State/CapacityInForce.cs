using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.State;

/// <summary>The latest <c>capacity</c> event for a unit, for each of its areas and for each of its beds.</summary>
internal sealed class CapacityInForce(Unit unit)
{
    // By area, with Area.None for the whole unit.
    private readonly Dictionary<int, CapacityChange> _counts = [];
    private readonly Dictionary<string, CapacityChange> _countsOfUnknownAreas = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, CapacityChange> _bedStatuses = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The order in which changes take effect.</summary>
    public static Comparer<CapacityChange> InTime { get; } = Comparer<CapacityChange>.Create(CompareInTime);

    public IEnumerable<CapacityChange> All => _counts.Values.Concat(_countsOfUnknownAreas.Values).Concat(_bedStatuses.Values);

    public Dictionary<string, CapacityChange>.ValueCollection BedStatuses => _bedStatuses.Values;

    public IEnumerable<CapacityChange> CountsOfUnknownAreas => _countsOfUnknownAreas.Values;

    /// <summary>In a unit of one area, the area's count is the unit's.</summary>
    public CapacityChange? UnitCount => _counts.GetValueOrDefault(unit.Areas.Length == 1 ? 0 : Area.None);

    public CapacityChange? CountOf(int area) => _counts.GetValueOrDefault(area);

    public bool IsOpen(string bed) => !_bedStatuses.TryGetValue(bed, out var change) || change.Status == BedStatus.Open;

    public bool IsBeingCleaned(string bed) => _bedStatuses.GetValueOrDefault(bed)?.Status == BedStatus.Cleaning;

    public void Apply(CapacityChange change)
    {
        if (change.Bed is not null)
            KeepLatest(_bedStatuses, change.Bed, change);
        else if (change.Area is not null && unit.FindArea(change.Area) == Area.None)
            KeepLatest(_countsOfUnknownAreas, change.Area, change);
        else
            KeepLatest(_counts, unit.FindArea(change.Area, bed: null), change);
    }

    private static int CompareInTime(CapacityChange left, CapacityChange right) =>
        left.At != right.At ? left.At.CompareTo(right.At) : string.CompareOrdinal(left.Id, right.Id);

    private static void KeepLatest<TKey>(Dictionary<TKey, CapacityChange> latest, TKey key, CapacityChange change)
        where TKey : notnull
    {
        if (!latest.TryGetValue(key, out var known) || CompareInTime(known, change) < 0)
            latest[key] = change;
    }
}
