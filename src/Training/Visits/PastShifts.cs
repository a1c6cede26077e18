using Hospital.DecisionEngine.Events;

namespace Hospital.Training.Visits;

/// <summary>Reads the nurses of a unit's listed shifts out of its events.</summary>
internal static class PastShifts
{
    /// <summary>In order of time. Of several rosters for one shift, the last holds.</summary>
    public static List<PastShift> Of(VisitLog log, IReadOnlyList<UnitEvent> events)
    {
        var retracted = events.OfType<Retraction>().Select(retraction => retraction.Target).ToHashSet();
        var rosters = events.OfType<ShiftChange>().Where(roster => roster.Unit == log.Unit.Id && !retracted.Contains(roster.Id));

        var nursesByHour = new SortedDictionary<double, int>();
        foreach (var roster in rosters.OrderBy(roster => roster.At))
        {
            var start = log.Unit.Shifts.StartAnnouncedAt(roster.At);
            var isListed = log.Unit.Shifts.LatestStart(start)?.Start == start;
            if (isListed)
                nursesByHour[(start - log.Start).TotalHours] = roster.NurseCount;
        }

        return [.. nursesByHour.Select(shift => new PastShift(shift.Key, shift.Value))];
    }
}
