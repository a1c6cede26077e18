using System.Text.Json.Nodes;
using Hospital.Policies.Sites;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Fitting;

/// <summary>
/// Estimates what a site file leaves out of a unit's beds: how many, when they are staffed, their turnover, and whom they take.
/// </summary>
/// <param name="queue">The unit's history, and what it shows of its queue.</param>
/// <param name="refit">The unit is in use, so its areas stay as they are stated, and beds are added only if nothing else limits it.</param>
internal sealed class CapacityFit(QueueAnalysis queue, bool refit)
{
    private const string InUseWhileWaiting = "In use or being turned over while somebody was in line";

    /// <summary>With so many times the nurses that full beds need at the usual mix, a heavier mix seldom needs more.</summary>
    private const double SpareNursesFactor = 1.25;

    private readonly VisitLog _log = queue.History;
    private readonly IEnumerable<Visit> _admitted = queue.History.Visits.Where(visit => visit.WasAdmitted);

    /// <param name="unit">The unit in the file.</param>
    /// <param name="givenBeds">Replaces the unit's beds.</param>
    public void WriteTo(SiteSection unit, int? givenBeds)
    {
        if (queue.HistoryNamesAreas)
        {
            foreach (var (index, area) in _log.Unit.Areas.Index())
                WriteArea(unit.Child("areas", index, area.Id), index);
        }

        if (givenBeds is { } beds)
            WriteGivenBeds(unit, beds);
        else if (!queue.HistoryNamesAreas)
            WriteUnit(unit);

        WriteTurnover(unit);
    }

    private static void WriteBeds(SiteSection section, BedFit fit) => section.Set("beds", fit.Beds, $"{fit.Beds}", fit.Basis);

    private static BedFit MostStaffed(HourlyProfile staffed) =>
        new((int)staffed.Values.Max(), $"{InUseWhileWaiting}, at the best staffed hour.");

    /// <summary>It is left out where it would only repeat the beds.</summary>
    private static void WriteStaffedBeds(SiteSection section, HourlyProfile? staffed, int? statedBeds)
    {
        if (staffed is null || section.States("staffedBeds"))
            return;

        var beds = statedBeds ?? staffed.Values.Max();
        var counts = staffed.Values.Select(count => (int)Math.Min(count, beds)).ToList();
        if (counts.TrueForAll(count => count == beds))
            return;

        JsonNode json = counts.Count == 1 ? counts[0] : new JsonArray([.. counts.Select(count => (JsonNode)count)]);
        section.Set("staffedBeds", json, $"{counts.Min()} to {counts.Max()}", $"{InUseWhileWaiting}: the median for each hour.");
    }

    /// <summary>Stated hours cannot have more beds than the unit is given.</summary>
    private static void WriteGivenBeds(SiteSection unit, int beds)
    {
        unit.Json.Remove("staffedBeds");
        WriteBeds(unit, new BedFit(beds, "As given."));
    }

    private void WriteUnit(SiteSection unit)
    {
        var staffed = queue.Areas.Length == 1 ? StaffedBedsOf(queue.Areas[0]) : null;
        var listsAreas = unit.States("areas");
        var statedBeds = listsAreas ? _log.Unit.Beds.Count : _log.Unit.Areas[0].Beds.Count;
        var statesBeds = unit.States("beds") || unit.States("staffedBeds") || _log.Unit.Areas.All(area => area.Beds.Count is not null);
        var nursesSuffice = refit && !_log.Unit.Nurses.IsEmpty;
        if (!statesBeds && !nursesSuffice)
            WriteBeds(unit, staffed is null ? BedFit.Of(_admitted, _log.HasAdmissionTimes) : MostStaffed(staffed));

        var onlyAreasStateBeds = statesBeds && statedBeds is null;
        if (!onlyAreasStateBeds)
            WriteStaffedBeds(unit, staffed, statedBeds);
    }

    private void WriteArea(SiteSection section, int area)
    {
        var staffed = StaffedBedsOf(queue.Areas[area]);
        var statedBeds = _log.Unit.Areas[area].Beds.Count;
        WriteStaffedBeds(section, staffed, statedBeds);
        if (refit)
            return;

        if (statedBeds is null && _log.Unit.Areas[area].StaffedBeds is null)
        {
            var inArea = _admitted.Where(visit => visit.Area == area);
            var fit = staffed is null ? BedFit.Of(inArea, _log.HasAdmissionTimes) : MostStaffed(staffed);
            var holdUpTo = _log.Unit.Areas[area].HoldUpTo;
            WriteBeds(section, fit.Beds < holdUpTo ? new BedFit(holdUpTo, "As many as it may hold, though fewer were seen in use.") : fit);
        }

        if (!section.States("classes"))
        {
            var ids = queue.Log.Unit.Areas[area].Classes.Select(patientClass => _log.Unit.Classes[patientClass].Id).ToList();
            var list = new JsonArray([.. ids.Select(id => (JsonNode)id)]);
            section.Set("classes", list, string.Join(", ", ids), $"Those of which at least {100 * BedPools.MinShareOfClass}% went here.");
        }
    }

    private HourlyProfile? StaffedBedsOf(AreaHistory area)
    {
        if (!queue.Bottleneck.InvolvesBeds || _log.Unit.Preemptive)
            return null;

        // Beds that were kept free were staffed too, and the history does not show them.
        if (_log.Unit.Areas.Any(stated => stated.HoldUpTo > 0) && KeptBeds.AreSeenIn(queue.Log, area))
            return null;

        var staffed = UsualStaffedBeds.Of(queue.Log, area, queue.TurnoverHours);
        var most = staffed?.Values.Max() ?? 0;
        return most > 0 && !NursesMayBind(most) ? staffed : null;
    }

    /// <summary>Where stated nurses limit a unit, the beds in use show them, and must not be counted as a second limit.</summary>
    private bool NursesMayBind(double beds)
    {
        if (_log.Unit.Nurses.IsEmpty)
            return false;

        // An area's share of them is for a staffing policy to change.
        var nursesPerPatient = _admitted.Average(visit => _log.Unit.Need.NursesFor(visit.Class));
        return _log.Unit.Areas.Length > 1 || _log.Unit.Nurses.Min() < SpareNursesFactor * beds * nursesPerPatient;
    }

    private void WriteTurnover(SiteSection unit)
    {
        if (queue.TurnoverHours == 0 || unit.States("turnoverMinutes") || _log.Unit.Preemptive)
            return;

        var minutes = Math.Round(MinutesPerHour * queue.TurnoverHours);
        unit.Set("turnoverMinutes", minutes, $"{minutes}", "From a departure until the bed was filled, while patients were in line.");
    }
}
