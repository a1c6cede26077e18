namespace Hospital.Policies.Sites;

/// <summary>Where a share of a class's patients ask for a bed when their stay ends.</summary>
/// <param name="Unit">Its id or an alias.</param>
/// <param name="Class">As which they wait there; null for that unit's default class.</param>
/// <param name="Share">From 0 to 1.</param>
internal sealed record NextUnit(string Unit, string? Class, double Share)
{
    /// <summary>Their class's index in the unit that this names.</summary>
    public int ClassIn(Unit unit) => unit.FindClass(Class) ?? unit.DefaultClass;
}
