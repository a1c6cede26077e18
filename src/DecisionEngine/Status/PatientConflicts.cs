using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Status;

/// <summary>
/// Finds what cannot be right about a unit's patients. Flags follow from the state, so they clear when the feed corrects it.
/// </summary>
internal sealed class PatientConflicts(UnitState state, IEnumerable<UnitState> otherUnits, Instant now)
{
    private const double MinStaleHours = 24;
    private const double StaleHoursWithoutModel = 72;
    private const double StaleQuantile = 0.999;

    private readonly Unit _unit = state.Unit;
    private readonly double[] _staleHours = [.. state.Unit.Classes.Select(patientClass => StaleHours(state.Unit, patientClass))];

    public IEnumerable<Conflict> Find() => state.Patients.Order(Patient.ByArrival).SelectMany(Find);

    /// <summary>Unless the site file says, longer than all but one stay in a thousand.</summary>
    private static double StaleHours(Unit unit, PatientClass patientClass)
    {
        if (unit.StaleAfterHours is { } stated)
            return stated;

        return patientClass.Stay is { } stay ? Math.Max(MinStaleHours, stay.Quantile(StaleQuantile)) : StaleHoursWithoutModel;
    }

    private static Conflict Flag(Patient patient, string code, string text) =>
        new() { Code = code, Text = text, Visit = patient.Stay.Visit };

    private IEnumerable<Conflict> Find(Patient patient) =>
        patient.IsWaiting ? OfStay(patient) : [.. OfStay(patient), .. OfArea(patient), .. OfBed(patient)];

    private IEnumerable<Conflict> OfStay(Patient patient)
    {
        var stay = patient.Stay;
        if (patient.NeedsTriage && stay.Class is not null)
            yield return Flag(patient, "unknown-class", $"Class {MessageText.Quote(stay.Class)} is not in the site file.");

        if (stay.ArrivalMissing)
            yield return Flag(patient, "no-arrival", "Triaged with no arrival; the wait is counted from triage.");

        var silence = now - stay.LastAt;
        if (silence.TotalHours > _staleHours[patient.Class])
            yield return Flag(patient, "stale", $"No news for {MessageText.Minutes(silence.TotalMinutes)}; a departure may be missing.");
    }

    private IEnumerable<Conflict> OfArea(Patient patient)
    {
        var stay = patient.Stay;
        if (stay.Area is not null && _unit.FindArea(stay.Area) == Area.None)
            yield return Flag(patient, "unknown-area", $"Area {MessageText.Quote(stay.Area)} is not in the site file.");

        var area = _unit.Areas[patient.Area];
        if (!patient.AreaIsPresumed && !patient.NeedsTriage && !area.MayTake(patient.Class))
            yield return Flag(patient, "wrong-area", $"{area.Id} does not take {_unit.Classes[patient.Class].Name} patients.");

        var elsewhere = otherUnits.FirstOrDefault(other => other.Find(stay.Visit)?.AdmittedAt is not null);
        if (elsewhere is not null)
            yield return Flag(patient, "two-units", $"Also in a bed in {elsewhere.Unit.Id}.");
    }

    private IEnumerable<Conflict> OfBed(Patient patient)
    {
        if (patient.Stay.Bed is not { } bed)
            yield break;

        var name = MessageText.Quote(bed);
        if (state.Beds.IsUnknown(bed, patient.GivenArea))
            yield return Flag(patient, "unknown-bed", $"Bed {name} is not in the site file.");

        if (state.Occupants.CountIn(bed) > 1)
            yield return Flag(patient, "shared-bed", $"Bed {name} holds {state.Occupants.CountIn(bed)} patients.");

        if (!state.Capacity.Current.IsOpen(bed))
            yield return Flag(patient, "closed-bed", $"Bed {name} is closed or being cleaned.");
    }
}
