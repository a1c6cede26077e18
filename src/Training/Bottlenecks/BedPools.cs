using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Training.Visits;

namespace Hospital.Training.Bottlenecks;

/// <summary>Finds which classes compete for the same beds, as far as a history and its site file tell.</summary>
internal static class BedPools
{
    /// <summary>Of a class's admissions, for an area to count as taking that class.</summary>
    public const double MinShareOfClass = 0.05;

    /// <summary>Of admissions, for the areas to be told apart.</summary>
    private const double MinShareWithArea = 0.9;

    public static bool HistoryNamesAreas(VisitLog log)
    {
        var admitted = log.Visits.Where(visit => visit.WasAdmitted);
        return log.Unit.Areas.Length > 1 && admitted.Count(visit => visit.Area != Area.None) >= MinShareWithArea * admitted.Count();
    }

    /// <summary>
    /// The log, with each pool as an area of its unit and every visit in one. The pools have no limits, which are left to history.
    /// </summary>
    /// <remarks>
    /// A pool's overflow is what the site file allows and history shows. Anybody else who lay in an area that hardly ever takes their
    /// class is counted in the class's usual one.
    /// </remarks>
    /// <param name="log">As it was given.</param>
    /// <param name="namesAreas">What <see cref="HistoryNamesAreas"/> says of it.</param>
    public static VisitLog Apply(VisitLog log, bool namesAreas)
    {
        var admissions = AdmissionsByClassAndArea(log);
        var pools = namesAreas ? ClassesByArea(log.Unit, admissions) : ClassesThatShareAreas(log.Unit);
        var usualPools = log.Unit.Classes.Select((_, patientClass) => UsualPool(patientClass)).ToList();

        var unit = log.Unit with
        {
            Areas = [.. pools.Select((classes, pool) => UnlimitedArea(NameOf(pool), classes) with { Overflow = [.. GuestsOf(pool)] })],
            Beds = Beds.Unlimited,
            StaffedBeds = null,
            TurnoverMinutes = 0,
            Nurses = [],
        };
        return log with { Unit = unit, Visits = Array.ConvertAll(log.Visits, visit => visit with { Area = PoolOf(visit) }) };

        string NameOf(int pool) => namesAreas ? log.Unit.Areas[pool].Id : log.Unit.Id;

        IEnumerable<int> GuestsOf(int pool) =>
            namesAreas ? log.Unit.Areas[pool].Overflow.Where(patientClass => admissions[patientClass][pool] > 0) : [];

        int UsualPool(int patientClass)
        {
            var taking = Enumerable.Range(0, pools.Count).Where(pool => pools[pool].Has(patientClass));
            return taking.MaxBy(pool => admissions[patientClass][pool]);
        }

        int PoolOf(Visit visit)
        {
            var isUsual = namesAreas && visit.Area != Area.None && pools[visit.Area].Has(visit.Class);
            var isGuest = namesAreas && visit.OverflowedIn(log.Unit);
            return isUsual || isGuest ? visit.Area : usualPools[visit.Class];
        }
    }

    /// <summary>The classes that each of the unit's areas really took as its own. One that never had a bed is in every one.</summary>
    private static List<IndexSet> ClassesByArea(Unit unit, List<int[]> admissions)
    {
        // With very many areas the share falls, so that every class keeps one.
        var minShare = Math.Min(MinShareOfClass, 1.0 / unit.Areas.Length);
        var classes = Enumerable.Range(0, unit.Classes.Length);
        return [.. unit.Areas.Select((_, area) => IndexSet.Where(classes, patientClass => IsOwn(patientClass, area)))];

        bool IsOwn(int patientClass, int area)
        {
            var notOverflowing = admissions[patientClass].Where((_, other) => !unit.Areas[other].TakesAsOverflow(patientClass)).Sum();
            return !unit.Areas[area].TakesAsOverflow(patientClass) && admissions[patientClass][area] >= minShare * notOverflowing;
        }
    }

    private static List<int[]> AdmissionsByClassAndArea(VisitLog log)
    {
        var counts = log.Unit.Classes.Select(_ => new int[log.Unit.Areas.Length]).ToList();
        foreach (var visit in log.Visits.Where(visit => visit.WasAdmitted && visit.Area != Area.None))
            counts[visit.Class][visit.Area]++;

        return counts;
    }

    /// <summary>Areas that have a class in common, be it as overflow, are joined.</summary>
    private static List<IndexSet> ClassesThatShareAreas(Unit unit)
    {
        var pools = new List<IndexSet>();
        foreach (var area in unit.Areas.Where(area => !area.Classes.IsEmpty))
        {
            var classes = IndexSet.Of(area.Classes.Concat(area.Overflow));
            var overlapping = pools.FindAll(pool => !(pool & classes).IsEmpty);
            pools.RemoveAll(overlapping.Contains);
            pools.Add(overlapping.Aggregate(classes, (joined, pool) => joined | pool));
        }

        return pools;
    }

    private static Area UnlimitedArea(string id, IndexSet classes)
    {
        var listed = Enumerable.Range(0, Unit.MaxClasses).Where(classes.Has);
        return new Area(id, Beds.Unlimited, Nurses: null, MinNurses: 0, [.. listed], Skills: []);
    }
}
