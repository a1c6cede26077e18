using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>A unit in numbers: who waits, who is in a bed where, and the beds and nurses that there are. Not thread-safe.</summary>
internal sealed class Occupancy
{
    public const int NoLimit = int.MaxValue;

    private readonly int[] _waiting;
    private readonly double[] _firstArrivalHours;
    private readonly int[] _inBed;
    private readonly int[] _placed;
    private readonly int[][] _areasOf;
    private readonly long[] _parts;
    private readonly AreaRoom[] _areas;
    private int _patients;

    /// <summary>An empty unit with the site file's beds, and no limit on nurses.</summary>
    public Occupancy(Unit unit)
    {
        Unit = unit;
        var classes = unit.Classes.Length;
        _waiting = new int[classes];
        _firstArrivalHours = new double[classes];
        _inBed = new int[classes];
        _placed = new int[classes * unit.Areas.Length];
        _areasOf = [.. Enumerable.Range(0, classes).Select(c => unit.AreasOf(c).ToArray())];
        _parts = [.. unit.Need.Parts];
        _areas = [.. unit.Areas.Select(area => new AreaRoom { Beds = area.Beds.Count ?? NoLimit })];
        UnitBeds = unit.Beds.Count ?? NoLimit;
        SetNurses(NoLimit, [.. unit.Areas.Select(_ => NoLimit)]);
    }

    public Unit Unit { get; }

    public ReadOnlySpan<int> Waiting => _waiting;

    public ReadOnlySpan<int> InBed => _inBed;

    public IndexSet WaitingClasses { get; private set; }

    /// <summary>The present moment, on the same scale as the arrivals.</summary>
    public double NowHours { get; set; }

    public int HourOfWeek { get; set; }

    /// <summary>A draw from 0 to 1 for a policy that randomises. It is the same throughout one decision.</summary>
    public double Chance { get; set; }

    /// <summary>The unit's own limit on open beds, beside those of its areas.</summary>
    public int UnitBeds { get; set; }

    public int UnitNurses { get; private set; }

    public double LongestWaitHours(int patientClass) => NowHours - _firstArrivalHours[patientClass];

    public int BedsIn(int area) => _areas[area].Beds;

    public int NursesIn(int area) => _areas[area].Nurses;

    public int PatientsIn(int area) => _areas[area].Patients;

    public int PatientsIn(int area, int patientClass) => _placed[(area * _inBed.Length) + patientClass];

    /// <summary>Open beds with nobody in them; null where beds have no limit.</summary>
    public int? FreeBeds() => UnitBeds == NoLimit && Array.Exists(_areas, area => area.Beds == NoLimit)
        ? null
        : (int)Math.Max(0, Math.Min(UnitBeds - _patients, _areas.Sum(area => Math.Max(0L, area.Beds - area.Patients))));

    /// <summary>The whole nurses that an area's patients need now.</summary>
    public int NursesNeededIn(int area) => Unit.Need.WholeNurses(_areas[area].Load);

    /// <summary>The open beds and the parts of a nurse that an area has to spare; never negative.</summary>
    public (int Beds, long Parts) SpareIn(int area)
    {
        ref var room = ref _areas[area];
        return (Math.Max(0, Math.Min(room.Beds - room.Patients, UnitBeds - _patients)), Math.Max(0, room.MostLoad - room.Load));
    }

    public void SetBeds(int area, int beds) => _areas[area].Beds = beds;

    public void SetNurses(int total, ReadOnlySpan<int> shares)
    {
        UnitNurses = total;
        for (var area = 0; area < _areas.Length; area++)
        {
            _areas[area].Nurses = shares[area];
            _areas[area].MostLoad = shares[area] * Unit.Need.PartsPerNurse;
        }
    }

    /// <summary>Says how many of a class wait, and when the first in its line came.</summary>
    public void SetWaiting(int patientClass, int count, double firstArrivalHours)
    {
        _waiting[patientClass] = count;
        _firstArrivalHours[patientClass] = firstArrivalHours;
        WaitingClasses = count > 0 ? WaitingClasses.With(patientClass) : WaitingClasses.Without(patientClass);
    }

    public void SetWaiting(IWaitingLines lines)
    {
        for (var c = 0; c < _waiting.Length; c++)
            SetWaiting(c, lines.Count(c), lines.Count(c) > 0 ? lines.ArrivalHours(c, 0) : NowHours);
    }

    /// <summary>Puts patients into an area's beds, or takes them out, whether or not there is room: the feed is the truth.</summary>
    public void Add(int patientClass, int area, int count)
    {
        _inBed[patientClass] += count;
        _placed[(area * _inBed.Length) + patientClass] += count;
        _patients += count;
        _areas[area].Patients += count;
        _areas[area].Load += count * _parts[patientClass];
    }

    /// <summary>Takes over the patients, the time and the chance of an occupancy with the same classes and areas.</summary>
    public void CopyPatients(Occupancy other)
    {
        Vacate();
        (NowHours, HourOfWeek, Chance) = (other.NowHours, other.HourOfWeek, other.Chance);
        for (var c = 0; c < _waiting.Length; c++)
        {
            SetWaiting(c, other._waiting[c], other._firstArrivalHours[c]);
            for (var area = 0; area < _areas.Length; area++)
                Add(c, area, other.PatientsIn(area, c));
        }
    }

    /// <summary>Empties every bed, so that a preemptive model can give them out again.</summary>
    public void Vacate()
    {
        Array.Clear(_inBed);
        Array.Clear(_placed);
        _patients = 0;
        foreach (ref var room in _areas.AsSpan())
            (room.Patients, room.Load) = (0, 0);
    }

    /// <summary>The first area that has a bed and the nursing for one more of a class, or <see cref="Area.None"/>.</summary>
    /// <param name="patientClass">The patient's class.</param>
    /// <param name="held">Areas whose beds and nurses are kept for somebody else.</param>
    public int AreaWithRoom(int patientClass, IndexSet held = default)
    {
        if (_patients >= UnitBeds)
            return Area.None;
        foreach (var area in _areasOf[patientClass])
        {
            ref var room = ref _areas[area];
            var load = room.Load + _parts[patientClass];
            if (room.Patients < room.Beds && load <= room.MostLoad && !held.Has(area) && UnitCanNurse(area, load, held))
                return area;
        }

        return Area.None;
    }

    /// <summary>Where a patient presumably lies when the feed does not say.</summary>
    public int LikelyArea(int patientClass) => AreaWithRoom(patientClass) is >= 0 and var area ? area : _areasOf[patientClass][0];

    /// <summary>Adds to <paramref name="held"/> the areas that could take a class once enough of their patients have left.</summary>
    public IndexSet HoldFor(int patientClass, IndexSet held)
    {
        foreach (var area in _areasOf[patientClass])
        {
            if (_areas[area].Beds > 0 && _parts[patientClass] <= _areas[area].MostLoad)
                held = held.With(area);
        }

        return held;
    }

    // After a shift change an area over its share keeps nurses that belong to others, so a share alone proves nothing.
    private bool UnitCanNurse(int area, long load, IndexSet held)
    {
        if (UnitNurses == NoLimit || _areas.Length == 1)
            return true;

        var (needed, reserved) = (0L, 0L);
        for (var other = 0; other < _areas.Length; other++)
        {
            var busy = NursesNeededIn(other);
            needed += busy;
            reserved += held.Has(other) ? Math.Max(0, _areas[other].Nurses - busy) : 0;
        }

        var more = Unit.Need.WholeNurses(load) - NursesNeededIn(area);
        return needed + (more > 0 ? more + reserved : 0) <= UnitNurses;
    }

    private struct AreaRoom
    {
        public int Beds;
        public int Nurses;
        public int Patients;

        // In parts of a nurse.
        public long Load;
        public long MostLoad;
    }
}
