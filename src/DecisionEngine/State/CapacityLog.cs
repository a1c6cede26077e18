using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>
/// A unit's <c>capacity</c> events: those in force, and enough of the others to say what was in force in the recent past.
/// </summary>
internal sealed class CapacityLog
{
    private const int MaxRecent = 500;

    private readonly Unit _unit;
    private readonly CapacityInForce _atHorizon;
    private readonly List<CapacityChange> _recent = [];

    public CapacityLog(Unit unit, IEnumerable<CapacityChange> changes)
    {
        _unit = unit;
        _atHorizon = new CapacityInForce(unit);
        Current = new CapacityInForce(unit);
        foreach (var change in changes.Order(CapacityInForce.InTime))
            Add(change);
    }

    public CapacityInForce Current { get; }

    /// <summary>What was in force before this moment is forgotten.</summary>
    public Instant Horizon { get; private set; } = Instant.MinValue;

    /// <summary>All that it holds, in order.</summary>
    public IEnumerable<CapacityChange> Changes => _atHorizon.All.Order(CapacityInForce.InTime).Concat(_recent);

    public void Add(CapacityChange change)
    {
        Current.Apply(change);
        _recent.InsertSorted(change, CapacityInForce.InTime);
        if (_recent.Count <= MaxRecent)
            return;

        var oldest = _recent[0];
        _recent.RemoveAt(0);
        _atHorizon.Apply(oldest);
        Horizon = Instant.Max(Horizon, oldest.At);
    }

    public CapacityInForce InForceAt(Instant moment)
    {
        if (_recent.Count == 0 || _recent[^1].At <= moment)
            return Current;

        var inForce = new CapacityInForce(_unit);
        foreach (var change in _atHorizon.All.Concat(_recent.TakeWhile(recent => recent.At <= moment)))
            inForce.Apply(change);

        return inForce;
    }
}
