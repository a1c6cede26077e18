using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Host.BedMaps;

/// <summary>What is known of single beds: who is in one, who is to have it, and why it is out of use.</summary>
internal sealed class BedUses(BedSnapshot beds)
{
    private static readonly Duration ExpectedOutWithin = Duration.FromDays(1);
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly ILookup<string?, PatientStatus> _occupants = beds.Status.InBed.ToLookup(patient => patient.Bed, AnyCase);
    private readonly ILookup<string?, QueuedPatient> _comers = beds.Queue.ToLookup(patient => patient.Bed, AnyCase);
    private readonly Dictionary<string, OutOfUseBed> _outOfUse = beds.OutOfUse.ToDictionary(bed => bed.Name, AnyCase);
    private readonly Dictionary<string, BlockedBed> _blocked = beds.Status.BlockedBeds.ToDictionary(bed => bed.Bed, AnyCase);

    public static BedTile Of(QueuedPatient comer)
    {
        var state = comer.Reason.Code == QueuedPatient.AssignedCode ? BedState.Assigned : BedState.Advised;
        return new BedTile(state, comer.Bed, comer.Visit);
    }

    public static BedTile Of(OutOfUseBed bed) => new(bed.Status == BedStatus.Cleaning ? BedState.Cleaning : BedState.Closed, bed.Name);

    public BedTile Of(PatientStatus occupant) => new(StateOf(occupant), occupant.Bed, occupant.Visit);

    /// <summary>Null for a bed that is empty, open, and meant for nobody.</summary>
    public BedTile? Of(string bed)
    {
        if (_occupants[bed].FirstOrDefault() is { } occupant)
            return Of(occupant) with { Name = bed };
        if (_outOfUse.TryGetValue(bed, out var outOfUse))
            return Of(outOfUse) with { Name = bed };
        if (_comers[bed].FirstOrDefault() is { } comer)
            return Of(comer) with { Name = bed };
        if (_blocked.TryGetValue(bed, out var blocked))
            return new BedTile(BedState.Blocked, bed, blocked.Cause == BlockedBed.ByIsolation ? "isolation" : "an unknown or mixed cohort");

        return null;
    }

    /// <summary>All but the first of those whom the feed has in one bed.</summary>
    public IEnumerable<BedTile> ExtraPatientsIn(string bed) => _occupants[bed].Skip(1).Select(Of);

    private BedState StateOf(PatientStatus occupant)
    {
        if (occupant.Request is not null)
            return BedState.Boarding;

        return occupant.ExpectedDischargeAt < beds.Status.At + ExpectedOutWithin ? BedState.ExpectedOut : BedState.Occupied;
    }
}
