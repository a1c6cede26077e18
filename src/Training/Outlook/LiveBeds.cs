using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>An empty bed that is being cleaned.</summary>
/// <param name="Name">Null where the feed only counts its beds.</param>
/// <param name="Area">None for a bed that the areas share, or if nothing says.</param>
/// <param name="Since">When the feed said so.</param>
internal sealed record BedInCleaning(string? Name, int Area, Instant Since);

/// <summary>A copy of a live unit's beds and nurses, which tells the beds that will come back from those that are closed.</summary>
internal sealed class LiveBeds
{
    public LiveBeds(UnitState state, Instant now)
    {
        var beds = state.Beds;
        var named = beds.BeingCleaned().Select(change => new BedInCleaning(change.Bed, beds.AreaOfBed(change), change.At));
        InCleaning = [.. named, .. Enumerable.Range(0, state.Unit.Areas.Length).SelectMany(area => JustCountedOut(state, area, now))];

        var closed = state.Capacity.Current.BedStatuses.Where(change => change.Status == BedStatus.Closed && beds.ClosesAFreeBed(change));
        Closed = closed.Select(change => change.Bed!).ToHashSet(StringComparer.OrdinalIgnoreCase);

        Limits = new Occupancy(state.Unit);
        Limits.CopyLimitsFrom(state.Occupancy);
        foreach (var area in InCleaning.Select(bed => bed.Area).Concat(AreasOfKeptBeds(state)))
            AddBed(area);
    }

    /// <summary>With the beds that are being cleaned, and those that are kept for boarders.</summary>
    public Occupancy Limits { get; }

    public IReadOnlyList<BedInCleaning> InCleaning { get; }

    /// <summary>The names of the empty beds that are out of use.</summary>
    public IReadOnlySet<string> Closed { get; }

    private static IEnumerable<int> AreasOfKeptBeds(UnitState state) => state.Assigned
        .Select(patient => patient.Stay.Incoming!)
        .DistinctBy(request => request.Bed, StringComparer.OrdinalIgnoreCase)
        .Where(request => state.Capacity.Current.IsOpen(request.Bed!) && state.Occupants.CountIn(request.Bed!) == 0)
        .Select(request => state.Unit.FindArea(request.Area, request.Bed));

    /// <summary>
    /// A feed that only counts its beds tells of cleaning by one bed fewer. So each such step within the last turnover is taken for one.
    /// </summary>
    private static IEnumerable<BedInCleaning> JustCountedOut(UnitState state, int area, Instant now)
    {
        var unit = state.Unit;
        var missing = (unit.Areas[area].Beds.Count - state.Beds.BedCountOf(area)) ?? 0;
        if (unit.TurnoverMinutes == 0 || missing <= 0)
            return [];

        var turnoverStart = now - Duration.FromMinutes(unit.TurnoverMinutes);
        var counts = state.Capacity.Changes.Where(change => change.Bed is null && unit.FindArea(change.Area, bed: null) == area);
        var steps = new List<BedInCleaning>();
        var before = unit.Areas[area].Beds.Count;
        foreach (var change in counts)
        {
            if (change.At > turnoverStart && change.Beds == before - 1)
                steps.Add(new BedInCleaning(Name: null, area, change.At));

            before = change.Beds;
        }

        return steps.TakeLast(missing);
    }

    private void AddBed(int area)
    {
        if (area != Area.None)
            Limits.AddBeds(area, +1);
        else if (Limits.UnitBeds != Occupancy.NoLimit)
            Limits.SetBeds(Limits.UnitBeds + 1, [.. Enumerable.Range(0, Limits.Unit.Areas.Length).Select(Limits.BedsIn)]);
    }
}
