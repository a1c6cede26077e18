using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Everybody who is in a unit now, kept in the order and the numbers that the guardrails need.</summary>
internal sealed class UnitState(Unit unit) : IWaitingLines
{
    private readonly Dictionary<string, Patient> _patients = [];
    private readonly List<Patient>[] _lines = [.. unit.Classes.Select(_ => new List<Patient>())];

    // Patients in a bed whose area the feed did not give, and the areas that the last refresh presumed for them.
    private readonly List<Patient> _unplaced = [];
    private readonly List<(Patient Patient, int Area)> _presumed = [];

    public Unit Unit => unit;

    public Occupancy Occupancy { get; } = new(unit);

    public BedAvailability Beds { get; } = new(unit);

    public IReadOnlyCollection<Patient> Patients => _patients.Values;

    public int WaitingCount { get; private set; }

    public Stay? Find(string visit) => _patients.GetValueOrDefault(visit)?.Stay;

    /// <summary>Replaces a visit's open stay; null closes it.</summary>
    public void Set(string visit, Stay? stay)
    {
        if (_patients.Remove(visit, out var before))
            Tally(before, -1);
        if (stay is not null)
            Tally(_patients[visit] = new Patient(stay, unit), +1);
    }

    /// <summary>Brings <see cref="Occupancy"/> up to date: the time, the open beds, the lines, and the presumed places.</summary>
    public void Refresh(Instant now)
    {
        Occupancy.NowHours = Patient.Hours(now);
        Occupancy.HourOfWeek = (int)HourlyProfile.HourOfWeek(now, unit.Shifts.Zone);
        Beds.Publish(Occupancy);
        Occupancy.SetWaiting(this);

        foreach (var (patient, area) in _presumed)
            Occupancy.Add(patient.Class, area, -1);
        _presumed.Clear();
        foreach (var patient in _unplaced)
        {
            _presumed.Add((patient, Occupancy.LikelyArea(patient.Class)));
            Occupancy.Add(patient.Class, _presumed[^1].Area, +1);
        }
    }

    /// <summary>Those in a bed, by arrival, each with their given or presumed area as of the last <see cref="Refresh"/>.</summary>
    public IEnumerable<(Patient Patient, int Area)> InBed() => _patients.Values
        .Where(patient => patient.Stay.AdmittedAt is not null && patient.Area != Area.None)
        .Select(patient => (Patient: patient, patient.Area))
        .Concat(_presumed)
        .OrderBy(placed => placed.Patient, Patient.ByArrival);

    public int Count(int patientClass) => _lines[patientClass].Count;

    public double ArrivalHours(int patientClass, int place) => _lines[patientClass][place].ArrivalHours;

    public Patient WaitingAt(int patientClass, int place) => _lines[patientClass][place];

    public Instant? FirstArrivalAfter(int patientClass, Instant moment)
    {
        foreach (var patient in _lines[patientClass])
        {
            if (patient.Stay.ArrivedAt > moment)
                return patient.Stay.ArrivedAt;
        }

        return null;
    }

    /// <summary>A free named bed in an area that is not among those promised already, to which it is added.</summary>
    public string? PromiseBed(int area, HashSet<string> promised) => Beds.FreeNamesIn(area).FirstOrDefault(promised.Add);

    private static void Keep(List<Patient> sorted, Patient patient, int change)
    {
        var place = sorted.BinarySearch(patient, Patient.ByArrival);
        if (change > 0)
            sorted.Insert(~place, patient);
        else
            sorted.RemoveAt(place);
    }

    private void Tally(Patient patient, int change)
    {
        if (patient.Stay.AdmittedAt is null)
        {
            Keep(_lines[patient.Class], patient, change);
            WaitingCount += change;
            return;
        }

        if (patient.Area == Area.None)
            Keep(_unplaced, patient, change);
        else
            Occupancy.Add(patient.Class, patient.Area, change);
        if (patient.Stay.Bed is { } bed)
            Beds.Occupy(bed, change);
    }
}
