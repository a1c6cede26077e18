using System.Text.Json.Nodes;
using Hospital.Policies.Sites;

namespace Hospital.Training.Fitting;

/// <summary>Estimates the beds that a site file leaves out, and which classes each area takes.</summary>
/// <param name="log">The unit's history.</param>
/// <param name="refit">The unit is in use, so its areas stay as they are stated, and beds are added only if nothing else limits it.</param>
internal sealed class CapacityFit(VisitLog log, bool refit)
{
    // Of admissions, for the areas to be fitted one by one.
    private const double MinShareWithArea = 0.9;

    // Of a class's admissions, for an area to count as taking that class.
    private const double MinShareOfClass = 0.05;

    private readonly List<Visit> _admitted = [.. log.Visits.Where(visit => visit.WasAdmitted)];

    /// <param name="unit">The unit in the file.</param>
    /// <param name="givenBeds">Replaces the unit's beds.</param>
    public void WriteTo(SiteSection unit, int? givenBeds)
    {
        var knowsAreas = HistoryNamesAreas();
        if (knowsAreas && !refit)
        {
            foreach (var (index, area) in log.Unit.Areas.Index())
                WriteArea(unit.Child("areas", index, area.Id), index);
        }

        if (givenBeds is { } beds)
            WriteBeds(unit, new BedFit(beds, "As given."));
        else if (!knowsAreas && NeedsBeds(unit))
            WriteBeds(unit, BedFit.Of(_admitted, log.HasAdmissionTimes));
    }

    private static void WriteBeds(SiteSection section, BedFit fit) => section.Set("beds", fit.Beds, $"{fit.Beds}", fit.Basis);

    private bool HistoryNamesAreas() =>
        log.Unit.Areas.Length > 1 && _admitted.Count(visit => visit.Area != Area.None) >= MinShareWithArea * _admitted.Count;

    private bool NeedsBeds(SiteSection unit)
    {
        var statesBeds = unit.States("beds") || log.Unit.Areas.All(area => area.Beds.Count is not null);
        var nursesSuffice = refit && !log.Unit.Nurses.IsEmpty;
        return !statesBeds && !nursesSuffice;
    }

    private void WriteArea(SiteSection section, int area)
    {
        if (log.Unit.Areas[area].Beds.Count is null)
            WriteBeds(section, BedFit.Of(_admitted.Where(visit => visit.Area == area), log.HasAdmissionTimes));

        if (!section.States("classes"))
        {
            var ids = log.Unit.Classes.Where((_, c) => Takes(area, c)).Select(patients => patients.Id).ToList();
            var list = new JsonArray([.. ids.Select(id => (JsonNode)id)]);
            section.Set("classes", list, string.Join(", ", ids), "Those of which at least 5% went here.");
        }
    }

    private bool Takes(int area, int patientClass)
    {
        var wentHere = _admitted.Count(visit => visit.Class == patientClass && visit.Area == area);
        var wentAnywhere = _admitted.Count(visit => visit.Class == patientClass && visit.Area != Area.None);

        // With very many areas the share falls, so that every class keeps one.
        var minShare = Math.Min(MinShareOfClass, 1.0 / log.Unit.Areas.Length);
        return wentHere >= minShare * wentAnywhere;
    }
}
