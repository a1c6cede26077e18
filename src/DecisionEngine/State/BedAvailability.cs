using System.Collections.Immutable;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.State;

/// <summary>Which of a unit's beds are open, and which named ones are taken.</summary>
internal sealed class BedAvailability(Unit unit)
{
    private readonly Dictionary<int, CapacityChange> _counts = [];
    private readonly Dictionary<string, CapacityChange> _statuses = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, CapacityChange> _misplaced = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _occupants = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The latest change to each count and each bed.</summary>
    public IEnumerable<CapacityChange> Changes => _counts.Values.Concat(_statuses.Values).Concat(_misplaced.Values);

    /// <summary>Changes that are in force and name an area or a bed that the site file does not have.</summary>
    public IEnumerable<CapacityChange> Unknown => _misplaced.Values.Concat(
        _statuses.Values.Where(change => change.Status != BedStatus.Open && IsUnknown(change.Bed!, AreaOf(change))));

    public void Apply(CapacityChange change)
    {
        if (change.Bed is not null)
            KeepLatest(_statuses, change.Bed, change);
        else if (change.Area is not null && AreaOf(change) == Area.None)
            KeepLatest(_misplaced, change.Area, change);
        else
            KeepLatest(_counts, AreaOf(change), change);
    }

    public void Reset(IEnumerable<CapacityChange> changes)
    {
        _counts.Clear();
        _statuses.Clear();
        _misplaced.Clear();
        foreach (var change in changes)
            Apply(change);
    }

    public void Occupy(string bed, int patients)
    {
        if ((_occupants[bed] = OccupantsOf(bed) + patients) == 0)
            _occupants.Remove(bed);
    }

    public int OccupantsOf(string bed) => _occupants.GetValueOrDefault(bed);

    public bool IsOpen(string bed) => !_statuses.TryGetValue(bed, out var change) || change.Status == BedStatus.Open;

    /// <summary>Where beds are only counted, any name will do.</summary>
    public bool IsUnknown(string bed, int area) =>
        !unit.BedAreas.ContainsKey(bed) && (area == Area.None ? unit.BedAreas.Count > 0 : NamesFor(area).Length > 0);

    public IEnumerable<string> FreeNamesIn(int area) => NamesFor(area).Where(bed => IsOpen(bed) && OccupantsOf(bed) == 0);

    /// <summary>Writes the open beds into an occupancy. A closed bed with a patient in it is counted once, as taken.</summary>
    public void Publish(Occupancy occupancy)
    {
        Span<int> shut = stackalloc int[unit.Areas.Length];
        var shutAnywhere = 0;
        foreach (var change in _statuses.Values)
        {
            var area = AreaOf(change);
            if (change.Status == BedStatus.Open || OccupantsOf(change.Bed!) > 0 || IsUnknown(change.Bed!, area))
                continue;
            shutAnywhere++;
            if (area != Area.None)
                shut[area]++;
        }

        var (sum, surge) = (0L, 0);
        for (var area = 0; area < shut.Length; area++)
        {
            var listed = unit.Areas[area].Beds.Count;
            var beds = _counts.GetValueOrDefault(area)?.Beds ?? listed;
            occupancy.SetBeds(area, Less(beds, shut[area]));
            sum += beds ?? Occupancy.NoLimit;
            surge += Math.Max(0, beds - listed ?? 0);
        }

        // Beds that an area opens beyond the site file's are beds that the unit gains.
        var whole = _counts.GetValueOrDefault(Area.None)?.Beds ?? unit.Beds.Count + surge;
        occupancy.UnitBeds = Less(sum < Occupancy.NoLimit ? Math.Min(whole ?? Occupancy.NoLimit, (int)sum) : whole, shutAnywhere);

        static int Less(int? beds, int closed) => beds is { } count ? Math.Max(0, count - closed) : Occupancy.NoLimit;
    }

    private static void KeepLatest<TKey>(Dictionary<TKey, CapacityChange> latest, TKey key, CapacityChange change)
        where TKey : notnull
    {
        if (!latest.TryGetValue(key, out var known) || known.At < change.At
            || (known.At == change.At && string.CompareOrdinal(known.Id, change.Id) < 0))
            latest[key] = change;
    }

    private ImmutableArray<string> NamesFor(int area) => unit.Areas[area].Beds.Names is { IsEmpty: false } own ? own : unit.Beds.Names;

    private int AreaOf(CapacityChange change) =>
        change.Bed is not null && unit.BedAreas.GetValueOrDefault(change.Bed, Area.None) is >= 0 and var area ? area
        : change.Area is null && unit.Areas.Length == 1 ? 0
        : unit.FindArea(change.Area);
}
