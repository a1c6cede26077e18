using System.Runtime.CompilerServices;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>A unit in numbers: who waits, who is in a bed where, and the beds and nurses that there are. Not thread-safe.</summary>
/// <remarks>It only counts. <see cref="CapacityLimits"/> says where there is room.</remarks>
internal sealed class Occupancy
{
    public const int NoLimit = int.MaxValue;

    // By class.
    private readonly int[] _waiting;
    private readonly double[] _firstArrivalHours;
    private readonly int[] _inBed;
    private readonly long[] _nurseParts;
    private readonly IndexSet[] _areasOf;
    private readonly IndexSet[] _overflowAreasOf;

    // By area, and then by class.
    private readonly int[] _inBedByArea;
    private readonly AreaCounts[] _areas;
    private readonly long _partsPerNurse;

    /// <summary>An empty unit with the site file's beds, and no limit on nurses.</summary>
    public Occupancy(Unit unit)
    {
        var classes = unit.Classes.Length;
        Unit = unit;
        _waiting = new int[classes];
        _firstArrivalHours = new double[classes];
        _inBed = new int[classes];
        _nurseParts = [.. unit.Need.Parts];
        _areasOf = [.. Enumerable.Range(0, classes).Select(patientClass => IndexSet.Of(unit.AreasOf(patientClass)))];
        _overflowAreasOf = [.. Enumerable.Range(0, classes).Select(patientClass => IndexSet.Of(unit.OverflowAreasOf(patientClass)))];
        _inBedByArea = new int[classes * unit.Areas.Length];
        _areas = new AreaCounts[unit.Areas.Length];
        _partsPerNurse = unit.Need.PartsPerNurse;

        SetBeds(unit.Beds.Count ?? NoLimit, [.. unit.Areas.Select(area => area.Beds.Count ?? NoLimit)]);
        SetNurses(NoLimit, [.. unit.Areas.Select(_ => NoLimit)]);
    }

    public Unit Unit { get; }

    /// <summary>Head counts by class.</summary>
    public ReadOnlySpan<int> Waiting => _waiting;

    /// <summary>Head counts by class.</summary>
    public ReadOnlySpan<int> InBed => _inBed;

    public IndexSet WaitingClasses { get; private set; }

    /// <summary>The beds that are open or taken in the whole unit. It is never more than the sum of the areas'.</summary>
    public int UnitBeds { get; private set; }

    public int UnitPatients { get; private set; }

    /// <summary>Negative in a unit that the feed has overfilled.</summary>
    public int UnitFreeBeds => UnitBeds - UnitPatients;

    public int UnitNurses { get; private set; }

    /// <summary>The sum of the whole nurses that the areas need.</summary>
    public int UnitNursesNeeded { get; private set; }

    /// <summary>A class's own areas.</summary>
    public IndexSet AreasOf(int patientClass) => _areasOf[patientClass];

    /// <summary>The areas that take a class only when its own have no room.</summary>
    public IndexSet OverflowAreasOf(int patientClass) => _overflowAreasOf[patientClass];

    /// <summary>A class's own areas, and those to which it may overflow.</summary>
    public IndexSet AllAreasOf(int patientClass) => _areasOf[patientClass] | _overflowAreasOf[patientClass];

    /// <summary>When the longest-waiting patient of a class came. Meaningful only for a class with somebody waiting.</summary>
    public double FirstArrivalHours(int patientClass) => _firstArrivalHours[patientClass];

    public int BedsIn(int area) => _areas[area].Beds;

    public int PatientsIn(int area) => _areas[area].Patients;

    public int PatientsIn(int area, int patientClass) => _inBedByArea[IndexOf(area, patientClass)];

    /// <summary>By the area's own count, whatever the unit's; never negative.</summary>
    public int FreeBedsIn(int area) => Math.Max(0, _areas[area].Beds - _areas[area].Patients);

    /// <summary>The area's share of the shift.</summary>
    public int NursesIn(int area) => _areas[area].Nurses;

    /// <summary>The whole nurses that an area's patients need now.</summary>
    public int NursesNeededIn(int area) => _areas[area].NursesNeeded;

    /// <summary>The whole nurses that an area would need with one more patient of a class.</summary>
    public int NursesNeededWith(int area, int patientClass) => WholeNurses(_areas[area].NurseParts + _nurseParts[patientClass]);

    /// <summary>The parts of a nurse that an area's share leaves unused; negative in an area that is over its share.</summary>
    public long SpareNursePartsIn(int area) => (_areas[area].Nurses * _partsPerNurse) - _areas[area].NurseParts;

    /// <summary>The parts of a nurse that an area could still use, were it given every nurse whom no other area needs.</summary>
    public long UnitSpareNursePartsFor(int area) =>
        (((long)UnitNurses - UnitNursesNeeded + _areas[area].NursesNeeded) * _partsPerNurse) - _areas[area].NurseParts;

    /// <summary>The parts of a nurse that one patient needs.</summary>
    public long NursePartsOf(int patientClass) => _nurseParts[patientClass];

    /// <summary>Open beds with nobody in them; null where beds have no limit.</summary>
    public int? FreeBeds() => UnitBeds == NoLimit ? null : Math.Max(0, UnitFreeBeds);

    /// <summary>The unit's beds where they are fewer than its areas have, and otherwise <see cref="NoLimit"/>.</summary>
    public int OwnUnitBeds() => UnitBeds < _areas.Sum(area => (long)area.Beds) ? UnitBeds : NoLimit;

    /// <param name="unitBeds">The unit's own limit.</param>
    /// <param name="areaBeds">By area.</param>
    public void SetBeds(int unitBeds, ReadOnlySpan<int> areaBeds)
    {
        var sum = 0L;
        for (var area = 0; area < _areas.Length; area++)
        {
            _areas[area].Beds = areaBeds[area];
            sum += areaBeds[area];
        }

        UnitBeds = (int)Math.Min(unitBeds, sum);
    }

    /// <summary>Opens more beds in an area and so in the unit, or closes some.</summary>
    public void AddBeds(int area, int count)
    {
        if (_areas[area].Beds != NoLimit)
            _areas[area].Beds += count;
        if (UnitBeds != NoLimit)
            UnitBeds += count;
    }

    /// <summary>Sets the beds so that every area is full but for one bed in one of them.</summary>
    public void LeaveOneBedFreeIn(int area)
    {
        foreach (ref var counts in _areas.AsSpan())
            counts.Beds = counts.Patients;

        _areas[area].Beds++;
        UnitBeds = UnitPatients + 1;
    }

    /// <param name="unitNurses">All who are on the shift.</param>
    /// <param name="areaNurses">By area.</param>
    public void SetNurses(int unitNurses, ReadOnlySpan<int> areaNurses)
    {
        UnitNurses = unitNurses;
        for (var area = 0; area < _areas.Length; area++)
            _areas[area].Nurses = areaNurses[area];
    }

    public void SetNurses(NurseShares shares) => SetNurses(shares.Total, shares.ByArea.AsSpan());

    /// <summary>Says how many of a class wait, and when the first in its line came.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetWaiting(int patientClass, int count, double firstArrivalHours)
    {
        _waiting[patientClass] = count;
        _firstArrivalHours[patientClass] = firstArrivalHours;
        WaitingClasses = count > 0 ? WaitingClasses.With(patientClass) : WaitingClasses.Without(patientClass);
    }

    /// <summary>Puts patients into an area's beds, or takes them out, whether or not there is room: the feed is the truth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int patientClass, int area, int count)
    {
        UnitPatients += count;
        _inBed[patientClass] += count;
        _inBedByArea[IndexOf(area, patientClass)] += count;

        ref var counts = ref _areas[area];
        counts.Patients += count;
        counts.NurseParts += count * _nurseParts[patientClass];

        var nursesNeeded = WholeNurses(counts.NurseParts);
        UnitNursesNeeded += nursesNeeded - counts.NursesNeeded;
        counts.NursesNeeded = nursesNeeded;
    }

    /// <summary>Empties every bed.</summary>
    public void Vacate()
    {
        UnitPatients = 0;
        UnitNursesNeeded = 0;
        Array.Clear(_inBed);
        Array.Clear(_inBedByArea);
        foreach (ref var area in _areas.AsSpan())
        {
            area.Patients = 0;
            area.NurseParts = 0;
            area.NursesNeeded = 0;
        }
    }

    /// <summary>Takes over all the numbers of an occupancy with the same classes and areas.</summary>
    public void CopyFrom(Occupancy other)
    {
        WaitingClasses = other.WaitingClasses;
        UnitBeds = other.UnitBeds;
        UnitPatients = other.UnitPatients;
        UnitNurses = other.UnitNurses;
        UnitNursesNeeded = other.UnitNursesNeeded;
        other._waiting.AsSpan().CopyTo(_waiting);
        other._firstArrivalHours.AsSpan().CopyTo(_firstArrivalHours);
        other._inBed.AsSpan().CopyTo(_inBed);
        other._inBedByArea.AsSpan().CopyTo(_inBedByArea);
        other._areas.AsSpan().CopyTo(_areas);
    }

    /// <summary>Takes over the beds and nurses, but not the patients, of an occupancy with the same areas.</summary>
    public void CopyLimitsFrom(Occupancy other)
    {
        SetBeds(other.UnitBeds, [.. other._areas.Select(area => area.Beds)]);
        SetNurses(other.UnitNurses, [.. other._areas.Select(area => area.Nurses)]);
    }

    private int IndexOf(int area, int patientClass) => (area * _inBed.Length) + patientClass;

    // Units with no ratios are spared the division, which is slow enough to show in the simulator.
    private int WholeNurses(long parts) => (int)(_partsPerNurse == 1 ? parts : (parts + _partsPerNurse - 1) / _partsPerNurse);

    private struct AreaCounts
    {
        public int Beds;
        public int Nurses;
        public int Patients;
        public int NursesNeeded;

        /// <summary>What its patients need, in the parts of <see cref="NurseNeed"/>.</summary>
        public long NurseParts;
    }
}
