using Hospital.DecisionEngine.State;

namespace Hospital.Adapters.Feeds;

/// <summary>An open stay, and the unit in which it is.</summary>
internal readonly record struct UnitStay(string Unit, Stay Stay)
{
    public bool HasBed => Stay.AdmittedAt is not null;
}
