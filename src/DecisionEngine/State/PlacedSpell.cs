using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.State;

/// <summary>A bed spell as the site file understands it, with the area that has been presumed for it.</summary>
internal sealed class PlacedSpell(BedSpell spell, Unit unit)
{
    public BedSpell Spell => spell;

    public int Class { get; } = unit.FindClass(spell.Class) ?? unit.DefaultClass;

    /// <summary>None where the feed named no known place.</summary>
    public int GivenArea { get; } = unit.FindArea(spell.Area, spell.Bed);

    /// <summary>None until one is presumed.</summary>
    public int PresumedArea { get; set; } = Policies.Sites.Area.None;

    public bool IsUnlocated => GivenArea == Policies.Sites.Area.None;

    public int Area => IsUnlocated ? PresumedArea : GivenArea;
}
