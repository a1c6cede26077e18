using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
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
        [.. OfStay(patient), .. OfRequest(patient), .. patient.IsWaiting ? OfAssignedBed(patient) : OfPlace(patient)];

    private IEnumerable<Conflict> OfPlace(Patient patient) => OfArea(patient).Concat(OfBed(patient)).Concat(OfRoom(patient));

    private IEnumerable<Conflict> OfStay(Patient patient)
    {
        var stay = patient.Stay;
        if (patient.NeedsTriage && stay.Class is not null)
            yield return Flag(patient, "unknown-class", $"Class {MessageText.Quote(stay.Class)} is not in the site file.");

        if (stay.Needs?.HasUnknown() == true)
            yield return Flag(patient, "unknown-need", "Has a need or cohort that the site file does not know; check that the bed suits.");

        if (stay is { ArrivalMissing: true, Request: null })
            yield return Flag(patient, "no-arrival", "Triaged or assessed with no arrival; the wait is counted from then.");

        if (stay is { ArrivalMissing: true, Request: not null })
            yield return Flag(patient, "no-arrival", "A bed was requested with no arrival or admission here; they may have a bed already.");

        var silence = now - stay.LastAt;
        if (silence.TotalHours > _staleHours[patient.Class])
            yield return Flag(patient, "stale", $"No news for {MessageText.Minutes(silence.TotalMinutes)}; a departure may be missing.");
    }

    private IEnumerable<Conflict> OfRequest(Patient patient)
    {
        if (patient.Stay.Request?.To is not { } to)
            yield break;

        const string Effect = "so they wait in no queue for it.";
        if (to == _unit.Id)
            yield return Flag(patient, "request-to-own-unit", $"A bed was requested in {to}, where they already are, {Effect}");
        else if (!otherUnits.Any(other => other.Unit.Id == to))
            yield return Flag(patient, "unknown-unit", $"A bed was requested in {MessageText.Quote(to)}, which is no unit here, {Effect}");
    }

    private IEnumerable<Conflict> OfAssignedBed(Patient patient)
    {
        if (patient.Stay.Incoming?.Bed is not { } bed)
            yield break;

        var name = MessageText.Quote(bed);
        if (!state.HasAssignedBed(patient.Stay))
            yield return Flag(patient, "unknown-bed", $"Their assigned bed {name} is not in the site file, so it is not kept for them.");
        else if (state.Beds.CountAssignedTo(bed) > 1)
            yield return Flag(patient, "shared-bed", $"Bed {name} is assigned to {state.Beds.CountAssignedTo(bed)} patients.");
        else if (state.Occupants.CountIn(bed) > 0 || !state.Capacity.Current.IsOpen(bed))
            yield return Flag(patient, "assigned-bed-not-free", $"Their assigned bed {name} is taken, closed or being cleaned.");
        else if (!state.Suits(bed, patient))
            yield return Flag(patient, "assigned-bed-unsuitable", $"Their assigned bed {name} does not suit their needs or their cohort.");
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

    private IEnumerable<Conflict> OfRoom(Patient patient)
    {
        if (state.Rooms is not { } rooms)
            yield break;

        if (patient.Stay.Bed is null && !rooms.Layout.CountedAreas.Has(patient.Area))
            yield return Flag(patient, "no-bed", "The feed names no bed, so their bed may be advised to others, and their room too.");

        var bed = rooms.Layout.Find(patient.Stay.Bed);
        if (bed == BedLayout.NoBed)
            yield break;

        var needs = state.NeedsOf(patient);
        var name = MessageText.Quote(patient.Stay.Bed!);
        var roommates = rooms.RoommatesBeside(bed);
        if (!rooms.Layout.HasTheEquipment(bed, needs))
            yield return Flag(patient, "missing-equipment", $"Bed {name} lacks equipment that they need.");

        if (!RoomRules.IsolatedPatientIsAlone(roommates, needs))
            yield return Flag(patient, "isolation-broken", $"They must be alone, but another bed in the room of {name} is taken.");

        if (!RoomRules.CohortsDoNotMix(roommates, needs))
            yield return Flag(patient, "mixed-cohorts", $"Those in the room of bed {name} are not known to be of one cohort.");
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
