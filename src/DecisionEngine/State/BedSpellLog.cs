using System.Collections.Immutable;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>A spell in a snapshot, with the id of the area that was presumed for it.</summary>
internal sealed record SavedSpell(BedSpell Spell, string? PresumedArea = null);

/// <summary>What a <see cref="BedSpellLog"/> must remember over a restart.</summary>
/// <param name="Spells">In the order in which they began.</param>
/// <param name="Horizon">Spells that ended by then are forgotten.</param>
/// <param name="BedAreas">For beds in forgotten spells, the id of their last patient's area.</param>
internal sealed record SavedSpells(ImmutableArray<SavedSpell> Spells, Instant? Horizon, IReadOnlyDictionary<string, string> BedAreas);

/// <summary>Who lay where: every spell that lasts, and the latest that have ended.</summary>
internal sealed class BedSpellLog
{
    /// <summary>About two days of a large emergency department.</summary>
    private const int MaxEnded = 500;
    private const int MaxRememberedBeds = 2000;

    private static readonly Comparer<PlacedSpell> ByEnd = Comparer<PlacedSpell>.Create(CompareEnds);

    private readonly Unit _unit;
    private readonly Dictionary<string, List<PlacedSpell>> _byVisit = [];
    private readonly Dictionary<string, PlacedSpell> _open = [];
    private readonly List<PlacedSpell> _ended = [];
    private readonly SortedDictionary<string, string> _forgottenBedAreas = new(StringComparer.OrdinalIgnoreCase);

    public BedSpellLog(Unit unit, SavedSpells? saved)
    {
        _unit = unit;
        if (saved is null || !IsKept)
            return;

        Horizon = saved.Horizon ?? Instant.MinValue;
        foreach (var (bed, area) in saved.BedAreas)
            _forgottenBedAreas[bed] = area;

        foreach (var (spell, presumedArea) in saved.Spells)
            Add(new PlacedSpell(spell, unit) { PresumedArea = unit.FindArea(presumedArea) });
    }

    /// <summary>In a unit of one area nobody's area is in doubt, and the log stays empty.</summary>
    public bool IsKept => _unit.Areas.Length > 1;

    /// <summary>Who lay where before this moment is forgotten.</summary>
    public Instant Horizon { get; private set; } = Instant.MinValue;

    /// <summary>No spell without a known place began after this moment. Null if there has been none.</summary>
    public Instant? LastUnlocatedFrom { get; private set; }

    public PlacedSpell? OpenSpellOf(string visit) => _open.GetValueOrDefault(visit);

    /// <summary>A visit's spells, in order.</summary>
    public IReadOnlyList<PlacedSpell> SpellsOf(string visit) =>
        _byVisit.TryGetValue(visit, out var spells) ? spells : Array.Empty<PlacedSpell>();

    /// <summary>The spells that had not ended by a moment, in no order.</summary>
    public IEnumerable<PlacedSpell> NotEndedBy(Instant moment) => _open.Values.Concat(_ended.Skip(CountEndedBy(moment)));

    /// <returns>The area of the last patient who had left a bed by a moment, or <see cref="Area.None"/>.</returns>
    public int AreaOfLastPatientIn(string bed, Instant moment)
    {
        for (var index = CountEndedBy(moment) - 1; index >= 0; index--)
        {
            if (string.Equals(_ended[index].Spell.Bed, bed, StringComparison.OrdinalIgnoreCase))
                return _ended[index].Area;
        }

        return _unit.FindArea(_forgottenBedAreas.GetValueOrDefault(bed));
    }

    /// <summary>Replaces a visit's spells. Those of a stay that already had a presumed area keep it.</summary>
    /// <returns>The first moment that this changes; null if it changes nothing.</returns>
    public Instant? Replace(string visit, List<BedSpell> spells)
    {
        spells.RemoveAll(spell => spell.Until <= Horizon);
        PlacedSpell[] before = [.. SpellsOf(visit)];
        var changedFrom = BedSpell.FirstDifference(Array.ConvertAll(before, placed => placed.Spell), spells);
        if (changedFrom is null)
            return null;

        foreach (var placed in before)
            Remove(placed);

        foreach (var spell in spells)
            Add(new PlacedSpell(spell, _unit) { PresumedArea = PresumedEarlier(spell, before) });

        return changedFrom;
    }

    /// <summary>Forgets the spells that ended longest ago, beyond the number that the log keeps.</summary>
    public void Trim()
    {
        while (_ended.Count > MaxEnded)
        {
            var oldest = _ended[0];
            Horizon = Instant.Max(Horizon, oldest.Spell.Until!.Value);
            RememberBedArea(oldest);
            Remove(oldest);
        }
    }

    public SavedSpells? Save()
    {
        if (!IsKept)
            return null;

        var inOrder = NotEndedBy(Instant.MinValue)
            .OrderBy(placed => placed.Spell.From)
            .ThenBy(placed => placed.Spell.Visit, StringComparer.Ordinal);
        return new SavedSpells(
            [.. inOrder.Select(Save)],
            Horizon == Instant.MinValue ? null : Horizon,
            new SortedDictionary<string, string>(_forgottenBedAreas, StringComparer.Ordinal));
    }

    private static int CompareEnds(PlacedSpell left, PlacedSpell right)
    {
        var byTime = Nullable.Compare(left.Spell.Until, right.Spell.Until);
        return byTime != 0 ? byTime : string.CompareOrdinal(left.Spell.Visit, right.Spell.Visit);
    }

    private static int PresumedEarlier(BedSpell spell, PlacedSpell[] before)
    {
        var sameStay = Array.FindLast(before, old => old.Spell.AdmittedAt == spell.AdmittedAt && old.Spell.From <= spell.From);
        return sameStay is { IsUnlocated: true } ? sameStay.PresumedArea : Area.None;
    }

    private SavedSpell Save(PlacedSpell placed)
    {
        var isPresumed = placed.IsUnlocated && placed.PresumedArea != Area.None;
        return new SavedSpell(placed.Spell, isPresumed ? _unit.Areas[placed.PresumedArea].Id : null);
    }

    // From the end, since nearly every question is about the present.
    private int CountEndedBy(Instant moment)
    {
        var count = _ended.Count;
        while (count > 0 && _ended[count - 1].Spell.Until > moment)
            count--;

        return count;
    }

    private void Add(PlacedSpell placed)
    {
        var spell = placed.Spell;
        if (_byVisit.TryGetValue(spell.Visit, out var spells))
            spells.Add(placed);
        else
            _byVisit.Add(spell.Visit, [placed]);

        if (spell.Until is null)
            _open.Add(spell.Visit, placed);
        else
            _ended.InsertSorted(placed, ByEnd);

        if (placed.IsUnlocated)
            LastUnlocatedFrom = Instant.Max(LastUnlocatedFrom ?? spell.From, spell.From);
    }

    private void Remove(PlacedSpell placed)
    {
        var visit = placed.Spell.Visit;
        _byVisit[visit].Remove(placed);
        if (_byVisit[visit].Count == 0)
            _byVisit.Remove(visit);

        if (placed.Spell.Until is null)
            _open.Remove(visit);
        else
            _ended.RemoveSorted(placed, ByEnd);
    }

    private void RememberBedArea(PlacedSpell placed)
    {
        if (placed.Spell.Bed is not { } bed || placed.Area == Area.None || _unit.BedAreas.ContainsKey(bed))
            return;

        if (_forgottenBedAreas.Count < MaxRememberedBeds || _forgottenBedAreas.ContainsKey(bed))
            _forgottenBedAreas[bed] = _unit.Areas[placed.Area].Id;
    }
}
