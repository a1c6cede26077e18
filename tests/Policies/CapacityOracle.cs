using Hospital.Policies.Sites;

namespace Hospital.Tests.Policies;

/// <summary>A unit's room by plain sums over a list of patients, to check the planner against. It shares no code with it.</summary>
internal sealed class CapacityOracle(RandomUnit random)
{
    private const int Twelfths = 12;

    private readonly Unit _unit = random.Unit;
    private readonly List<(int Class, int Area)> _inBed = [.. random.InBed];

    public IEnumerable<int> Areas => Enumerable.Range(0, _unit.Areas.Length);

    public void Admit(int patientClass, int area) => _inBed.Add((patientClass, area));

    public int NursesNeeded(int area) =>
        (_inBed.Where(patient => patient.Area == area).Sum(patient => TwelfthsOfANurse(patient.Class)) + Twelfths - 1) / Twelfths;

    private int FreeBeds(int area) => Math.Max(0, Math.Min(AreaFreeBeds(area), UnitFreeBeds()));

    public bool Fits(int patientClass, int area) =>
        Takes(area, patientClass) && FreeBeds(area) > 0 && With(patientClass, area, () => NursesNeeded(area) <= random.Shares[area] && FreeNurses() >= 0);

    public bool IsOwn(int area, int patientClass) => _unit.Areas[area].Classes.Contains(patientClass);

    /// <summary>By trying: how many of a class an area could take.</summary>
    public int Room(int patientClass, int area) =>
        Fits(patientClass, area) ? 1 + With(patientClass, area, () => Room(patientClass, area)) : 0;

    /// <summary>Whether an admission would take anything that some waiting protected patients could use.</summary>
    public bool TakesFrom(IReadOnlyList<int> protectedWaiting, int patientClass, int area)
    {
        var awaited = Areas.Where(other => protectedWaiting.Any(waiting => WouldFitIfEmpty(waiting, other))).ToList();
        if (awaited.Contains(area))
            return true;

        var takesABed = With(patientClass, area, () => MostInBedsGivenNurses(protectedWaiting)) < MostInBedsGivenNurses(protectedWaiting);
        var nursesAwaited = awaited.Sum(other => Math.Max(0, random.Shares[other] - NursesNeeded(other)));
        var freeNursesAfter = With(patientClass, area, FreeNurses);
        return takesABed || (freeNursesAfter < FreeNurses() && freeNursesAfter < nursesAwaited);
    }

    /// <summary>Whether waiting protected patients could conceivably want the bed: in its own area, or as one of the unit's last.</summary>
    public bool MightBeWantedBy(IReadOnlyList<int> protectedWaiting, int area)
    {
        var anyHasAFreeBed = Areas.Any(other => AreaFreeBeds(other) > 0 && protectedWaiting.Any(waiting => Takes(other, waiting)));
        return AreaFreeBeds(area) <= protectedWaiting.Count(waiting => Takes(area, waiting))
            || (anyHasAFreeBed && UnitFreeBeds() <= protectedWaiting.Count);
    }

    /// <summary>By brute force: how many of some patients the free beds could take, if nurses were found for all.</summary>
    private int MostInBedsGivenNurses(IReadOnlyList<int> waiting)
    {
        if (waiting.Count == 0)
            return 0;

        var rest = waiting.Skip(1).ToList();
        var most = 0;
        foreach (var area in Areas.Where(area => Takes(area, waiting[0]) && FreeBeds(area) > 0).ToList())
        {
            most = Math.Max(most, 1 + With(waiting[0], area, () => MostInBedsGivenNurses(rest)));
            if (most == Math.Min(waiting.Count, UnitFreeBeds()))
                return most;
        }

        // Placing a patient who can be placed never lowers the number.
        return most > 0 ? most : MostInBedsGivenNurses(rest);
    }

    private bool WouldFitIfEmpty(int patientClass, int area) =>
        Takes(area, patientClass) && _unit.Areas[area].Beds.Count > 0 && TwelfthsOfANurse(patientClass) <= Twelfths * random.Shares[area];

    private bool Takes(int area, int patientClass) => IsOwn(area, patientClass) || _unit.Areas[area].Overflow.Contains(patientClass);

    private int TwelfthsOfANurse(int patientClass) => (int)(Twelfths / random.PatientsPerNurse[patientClass]);

    private int AreaFreeBeds(int area) => _unit.Areas[area].Beds.Count!.Value - _inBed.Count(patient => patient.Area == area);

    private int UnitFreeBeds() =>
        Math.Min(_unit.Beds.Count ?? int.MaxValue, _unit.Areas.Sum(area => area.Beds.Count!.Value)) - _inBed.Count;

    private int FreeNurses() => random.Shares.Sum() - Areas.Sum(NursesNeeded);

    private T With<T>(int patientClass, int area, Func<T> measure)
    {
        _inBed.Add((patientClass, area));
        var result = measure();
        _inBed.RemoveAt(_inBed.Count - 1);
        return result;
    }
}
