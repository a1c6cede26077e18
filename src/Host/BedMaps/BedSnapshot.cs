using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Host.BedMaps;

/// <summary>A copy of what the picture needs of a live unit, so that the engine is free while it is worked out.</summary>
internal sealed class BedSnapshot
{
    public BedSnapshot(UnitState state, UnitStatus status)
    {
        Status = status;
        Occupancy = new Occupancy(state.Unit);
        Occupancy.CopyFrom(state.Occupancy);
        if (state.Rooms is { } rooms)
        {
            Rooms = new RoomOccupancy(rooms.Layout);
            Rooms.CopyFrom(rooms);
        }

        var beds = state.Beds;
        var outOfUse = state.Capacity.Current.BedStatuses.Where(change => beds.ClosesAFreeBed(change));
        OutOfUse = [.. outOfUse.Select(change => new OutOfUseBed(change.Bed!, beds.AreaOfBed(change), change.Status))];
        BedCounts = [.. Enumerable.Range(0, state.Unit.Areas.Length).Select(area => beds.BedCountOf(area))];

        var inBed = state.Patients.Where(patient => !patient.IsWaiting);
        AreaByVisit = inBed.ToDictionary(patient => patient.Stay.Visit, patient => patient.Area);
    }

    public Unit Unit => Occupancy.Unit;

    public UnitStatus Status { get; }

    public IReadOnlyList<QueuedPatient> Queue => Status.Priority?.Queue ?? [];

    public Occupancy Occupancy { get; }

    /// <summary>Null where any bed suits anybody.</summary>
    public RoomOccupancy? Rooms { get; }

    public IReadOnlyList<OutOfUseBed> OutOfUse { get; }

    /// <summary>By area, its beds before any is closed by name; null for no limit.</summary>
    public IReadOnlyList<int?> BedCounts { get; }

    /// <summary>The area in which the engine counts each patient who is in a bed.</summary>
    public IReadOnlyDictionary<string, int> AreaByVisit { get; }
}

/// <summary>An empty bed that the feed has closed, or says is being cleaned.</summary>
internal sealed record OutOfUseBed(string Name, int Area, BedStatus? Status);
