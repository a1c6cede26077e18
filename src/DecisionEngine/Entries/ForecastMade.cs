using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Entries;

/// <summary>A unit's forecast arrivals. It leads to no decision itself, but the shifts that are planned after it may use it.</summary>
/// <param name="Unit">Its id at the time.</param>
/// <param name="MadeAt">When it was made.</param>
/// <param name="From">When its first hour starts.</param>
/// <param name="PerHour">The mean arrivals in each hour.</param>
/// <param name="ClassShares">By class id, its share of the arrivals; null if that is not forecast.</param>
internal sealed record ForecastMade(
    string Unit, Instant MadeAt, Instant From, ImmutableArray<double> PerHour, IReadOnlyDictionary<string, double>? ClassShares = null)
    : JournalPayload
{
    /// <summary>What is wrong with it, as a clause; null if nothing is.</summary>
    public string? WhyRefused(Unit unit) => ForecastLimits.WhyRefused(unit, PerHour, SharesByClass(unit));

    /// <summary>Whether it was made by a clock that was ahead.</summary>
    public bool IsFromFuture(Instant now) => MadeAt > now + ClockSkew.Max;

    /// <summary>In the order of a unit's classes. Empty if it has none, or if they are of other classes than the unit now has.</summary>
    public ImmutableArray<double> SharesByClass(Unit unit)
    {
        var classIds = unit.Classes.Select(patients => patients.Id);
        if (ClassShares is null || !ClassShares.Keys.ToHashSet().SetEquals(classIds))
            return [];

        return [.. classIds.Select(id => ClassShares[id])];
    }
}
