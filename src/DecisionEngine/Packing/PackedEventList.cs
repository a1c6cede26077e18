using System.Collections;
using Hospital.DecisionEngine.Events;

namespace Hospital.DecisionEngine.Packing;

/// <summary>Packed events in the order in which they happened: by time, then by <see cref="EventKind"/>, then by id.</summary>
internal sealed class PackedEventList : IReadOnlyList<UnitEvent>
{
    private readonly List<int> _rows;

    private PackedEventList(PackedEvents packed, List<int> rows)
    {
        Packed = packed;
        _rows = rows;
    }

    public PackedEvents Packed { get; }

    public IReadOnlyList<int> Rows => _rows;

    public int Count => _rows.Count;

    public UnitEvent this[int index] => Packed[_rows[index]];

    public static PackedEventList Sorted(PackedEvents packed)
    {
        var rows = Enumerable.Range(0, packed.Count).ToList();
        rows.Sort((left, right) => Compare(packed, left, right));
        return new PackedEventList(packed, rows);
    }

    /// <summary>The units that the events name, each once.</summary>
    public List<string> Units() => [.. _rows.Select(UnitOf).Distinct()];

    /// <summary>The requests for a bed in a unit, which are events of the units that ask.</summary>
    public IEnumerable<UnitEvent> RequestsTo(string unit) => _rows.Where(row => Packed.ShapeOf(row).To == unit).Select(row => Packed[row]);

    public Dictionary<string, PackedEventList> ByUnit()
    {
        var counts = _rows.CountBy(UnitOf).ToList();
        if (counts is [var only])
            return new() { [only.Key] = this };

        var lists = counts.ToDictionary(count => count.Key, count => new PackedEventList(Packed, new List<int>(count.Value)));
        foreach (var row in _rows)
            lists[UnitOf(row)]._rows.Add(row);

        return lists;
    }

    public IEnumerator<UnitEvent> GetEnumerator() => _rows.Select(row => Packed[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static int Compare(PackedEvents packed, int left, int right)
    {
        var byTime = packed.TimeOf(left).UnixTicks.CompareTo(packed.TimeOf(right).UnixTicks);
        if (byTime != 0)
            return byTime;

        var byKind = packed.ShapeOf(left).Kind - packed.ShapeOf(right).Kind;
        return byKind != 0 ? byKind : string.CompareOrdinal(packed.IdOf(left), packed.IdOf(right));
    }

    private string UnitOf(int row) => Packed.ShapeOf(row).Unit!;
}
