using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Status;

/// <summary>
/// Finds what cannot be right on a refreshed floor. Flags follow from the state, so they clear when the feed corrects it.
/// </summary>
internal sealed class ConflictFinder(UnitState floor, Instant now)
{
    private const double LeastStaleHours = 24;
    private const double StaleHoursWithoutModel = 72;

    private readonly Unit _unit = floor.Unit;

    /// <summary>By class: longer than all but one stay in a thousand.</summary>
    private readonly double[] _staleHours =
    [
        .. floor.Unit.Classes.Select(c => floor.Unit.StaleAfterHours
            ?? (c.Stay is null ? StaleHoursWithoutModel : Math.Max(LeastStaleHours, c.Stay.Quantile(0.999)))),
    ];

    public IEnumerable<Conflict> Find(IEnumerable<UnitState> site) =>
        OfCapacity().Concat(floor.Patients.Order(Patient.ByArrival).SelectMany(patient => OfPatient(patient, site)
            .Select(flag => new Conflict { Code = flag.Code, Text = flag.Text, Visit = patient.Stay.Visit })));

    private static Conflict Flag(string code, string text) => new() { Code = code, Text = text };

    private IEnumerable<Conflict> OfCapacity()
    {
        var occupancy = floor.Occupancy;
        var overBeds = false;
        foreach (var (index, area) in _unit.Areas.Index())
        {
            var (patients, beds, needed) = (occupancy.PatientsIn(index), occupancy.BedsIn(index), occupancy.NursesNeededIn(index));
            overBeds |= patients > beds;
            if (patients > beds)
                yield return Flag("over-beds", $"{area.Id} has {MessageText.Count(patients, "patient")} in {MessageText.Count(beds, "bed")}.");
            if (needed > occupancy.NursesIn(index))
                yield return Flag(
                    "over-ratio", $"{area.Id} needs {MessageText.Count(needed, "nurse")}, and its share is {occupancy.NursesIn(index)}.");
        }

        var inBed = floor.Patients.Count - floor.WaitingCount;
        if (!overBeds && inBed > occupancy.UnitBeds)
            yield return Flag(
                "over-beds", $"The unit has {MessageText.Count(inBed, "patient")} in {MessageText.Count(occupancy.UnitBeds, "bed")}.");
        foreach (var change in floor.Beds.Unknown.OrderBy(change => change.Id, StringComparer.Ordinal))
        {
            yield return change.Bed is null
                ? Flag("unknown-area", $"Beds were set for area {MessageText.Quote(change.Area!)}, which is not in the site file.")
                : Flag("unknown-bed", $"Bed {MessageText.Quote(change.Bed)} was closed, but is not in the site file.");
        }
    }

    private IEnumerable<(string Code, string Text)> OfPatient(Patient patient, IEnumerable<UnitState> site)
    {
        var stay = patient.Stay;
        if (patient.NeedsTriage && stay.Class is not null)
            yield return ("unknown-class", $"Class {MessageText.Quote(stay.Class)} is not in the site file.");
        if (stay.ArrivalMissing)
            yield return ("no-arrival", "Triaged with no arrival; the wait is counted from triage.");
        if ((now - stay.LastAt).TotalHours > _staleHours[patient.Class])
            yield return ("stale", $"No news for {MessageText.Minutes((now - stay.LastAt).TotalMinutes)}; a departure may be missing.");
        if (stay.AdmittedAt is null)
            yield break;

        if (stay.Area is not null && _unit.FindArea(stay.Area) == Area.None)
            yield return ("unknown-area", $"Area {MessageText.Quote(stay.Area)} is not in the site file.");
        if (patient.Area != Area.None && !patient.NeedsTriage && !_unit.Areas[patient.Area].Classes.Contains(patient.Class))
            yield return ("wrong-area", $"{_unit.Areas[patient.Area].Id} does not take {_unit.Classes[patient.Class].Name} patients.");
        if (site.FirstOrDefault(other => other != floor && other.Find(stay.Visit)?.AdmittedAt is not null) is { } elsewhere)
            yield return ("two-units", $"Also in a bed in {elsewhere.Unit.Id}.");
        if (stay.Bed is not { } bed)
            yield break;

        if (floor.Beds.IsUnknown(bed, patient.Area))
            yield return ("unknown-bed", $"Bed {MessageText.Quote(bed)} is not in the site file.");
        if (floor.Beds.OccupantsOf(bed) > 1)
            yield return ("shared-bed", $"Bed {MessageText.Quote(bed)} holds {floor.Beds.OccupantsOf(bed)} patients.");
        if (!floor.Beds.IsOpen(bed))
            yield return ("closed-bed", $"Bed {MessageText.Quote(bed)} is closed or being cleaned.");
    }
}
