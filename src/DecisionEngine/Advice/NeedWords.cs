using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Says what kind of bed a patient waits for.</summary>
internal static class NeedWords
{
    /// <summary>A sentence or two, for a unit that has rooms.</summary>
    public static string WaitsFor(Patient patient, UnitState state)
    {
        var layout = state.Rooms!.Layout;
        var needs = state.NeedsOf(patient);
        var equipment = (patient.Stay.Needs?.Needs ?? []).Where(IsEquipment).ToList();
        var bed = equipment.Count == 0 ? "a bed" : $"a bed with {string.Join(" and ", equipment)}";

        var areas = state.Occupancy.AllAreasOf(patient.Class);
        var theirBeds = Enumerable.Range(0, layout.Beds.Length).Where(each => !(layout.AreasOf(each) & areas).IsEmpty);
        if (equipment.Count > 0 && !theirBeds.Any(each => layout.HasTheEquipment(each, needs)))
            return $"Needs {bed}, and there is none here for their class. Find one elsewhere.";

        return $"Waits for {bed}{RoomOf(needs, layout.Unit)}.";
    }

    private static bool IsEquipment(string need) => need is not (NeedVocabulary.Alone or NeedVocabulary.Unknown);

    private static string RoomOf(BedNeeds needs, Unit unit)
    {
        if (needs.Alone)
            return " in a room alone";
        if (needs.Cohort == BedNeeds.UnknownCohort)
            return " in a room alone, since their cohort is not known";

        return unit.Cohorts.IsEmpty ? " in a room with nobody in isolation" : $" in a room for cohort {unit.Cohorts[needs.Cohort]}";
    }
}
