using Hospital.DecisionEngine.Decisions;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Host.BedMaps;

/// <summary>What a unit's empty beds are good for, once those who are advised in have theirs.</summary>
internal sealed class SpareRoom
{
    private readonly BedSnapshot _beds;
    private readonly Occupancy _afterAdvice;

    /// <summary>Those who wait although there is room for them.</summary>
    private readonly List<QueuedPatient> _keptWaiting;

    public SpareRoom(BedSnapshot beds)
    {
        _beds = beds;
        _afterAdvice = new Occupancy(beds.Unit);
        _afterAdvice.CopyFrom(beds.Occupancy);

        foreach (var patient in beds.Queue.Where(patient => patient.Admit))
            Admit(patient);

        _keptWaiting = [.. beds.Queue.Where(patient => patient is { Admit: false, Reason.Code: "held" or "reserved" })];
    }

    /// <summary>How many more patients the unit as a whole has beds for.</summary>
    public int UnitBeds => _afterAdvice.FreeBeds() ?? int.MaxValue;

    /// <summary>How many more of their own patients some areas have the nurses for, going by the class that needs least.</summary>
    public long Staffed(IEnumerable<int> areas) => areas.Sum(area => MostRoom(area, _beds.Unit.Areas[area].Classes));

    /// <summary>How many of some areas' beds are kept from a patient who waits.</summary>
    public long Held(IEnumerable<int> areas) =>
        areas.Sum(area => MostRoom(area, _keptWaiting.Select(ClassOf).Where(_beds.Unit.Areas[area].MayTake)));

    /// <summary>A bed that suits none of those who are kept waiting is not being held from them.</summary>
    public bool CouldBeHeld(string? bedName)
    {
        if (_beds.Rooms is not { } rooms || bedName is null)
            return true;

        var bed = rooms.Layout.Find(bedName);
        var patients = _beds.Status.Waiting.Where(patient => _keptWaiting.Exists(kept => kept.Visit == patient.Visit));
        return patients.Any(patient => rooms.Suits(bed, rooms.Layout.NeedsOf(patient.Needs, patient.Cohort)));
    }

    private void Admit(QueuedPatient patient)
    {
        var area = _beds.Unit.FindArea(patient.Area);
        if (area == Area.None)
            return;

        // The occupancy counts an assigned bed as closed.
        if (patient.Reason.Code == QueuedPatient.AssignedCode)
            _afterAdvice.AddBeds(area, +1);

        _afterAdvice.Add(ClassOf(patient), area, +1);
    }

    private long MostRoom(int area, IEnumerable<int> classes) =>
        classes.Select(patientClass => _afterAdvice.RoomIn(area, patientClass)).DefaultIfEmpty().Max();

    private int ClassOf(QueuedPatient patient) => _beds.Unit.FindClass(patient.Class) ?? _beds.Unit.DefaultClass;
}
