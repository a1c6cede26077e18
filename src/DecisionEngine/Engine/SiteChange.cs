using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Engine;

/// <summary>Judges an edited site file against the patients who are present.</summary>
internal static class SiteChange
{
    /// <summary>Null if everybody who is present keeps their unit and their class.</summary>
    /// <remarks>Stays that are already set aside refuse nothing: the edit does not hide them, and an upgrade must start.</remarks>
    public static string? WhyRefused(SiteEngine engine, Site edited)
    {
        var causes = engine.Units.SelectMany(unit => Causes(unit, edited)).Concat(UnsafeMerges(engine, edited)).ToList();
        return causes.Count == 0 ? null : string.Join(' ', causes);
    }

    /// <summary>Tells of the stays that were open when an earlier release let their unit go; null if there are none.</summary>
    public static string? HiddenStays(SiteEngine engine)
    {
        var texts = engine.UnlistedUnits.Where(unit => !unit.Stays.IsEmpty).Select(HiddenIn).ToList();
        return texts.Count == 0 ? null : string.Join(' ', texts);
    }

    private static string HiddenIn(UnitSnapshot unit) =>
        $"Unit {unit.Id} is not in the site file, but has {MessageText.Count(unit.Stays.Length, "open stay")}. "
        + "Add its id to the \"aliases\" of the unit that replaced it, or list it again until a census has emptied it.";

    private static IEnumerable<string> Causes(UnitEngine running, Site edited)
    {
        var state = running.State;
        if (edited.FindUnit(state.Unit.Id) is not { } unit)
            return state.Patients.Count == 0 ? [] : [UnitIsGone(state)];

        var place = PlaceOf(unit, edited);
        return LostClasses(state, unit, place).Concat(LostAliases(running, unit, place));
    }

    private static string PlaceOf(Unit unit, Site site) => $"units[{site.Units.IndexOf(unit)}]";

    /// <summary>What is from before a unit was renamed is stored under its old id.</summary>
    private static IEnumerable<string> LostAliases(UnitEngine running, Unit unit, string place)
    {
        var dropped = running.State.Unit.Aliases.FirstOrDefault(alias => !unit.GoesBy(alias));
        if (dropped is null || running.RenamedAt is not { } renamedAt)
            yield break;

        var fault = $"{place}.aliases lacks {MessageText.Quote(dropped)}, which would lose";
        var until = renamedAt + ClockSkew.Max;
        var patients = running.State.Patients.Count(patient => patient.Stay.ArrivedAt <= until);
        if (patients > 0)
            yield return $"{fault} the events of {Present(patients)}. Keep it until they have left.";

        if (running.State.Capacity.Current.All.Any(change => change.At <= until && change.Status != BedStatus.Open))
            yield return $"{fault} capacity events that are in force. Keep it, or send them again first.";
    }

    /// <summary>Read as one history, each unit's censuses would close the other's stays, and its bed counts replace the other's.</summary>
    private static IEnumerable<string> UnsafeMerges(SiteEngine engine, Site edited)
    {
        foreach (var unit in edited.Units)
        {
            var parts = engine.Units.Where(running => unit.GoesBy(running.State.Unit.Id)).ToList();
            if (parts.Count < 2 || !parts.Exists(part => part.LastCensusAt is not null || part.State.Capacity.Changes.Any()))
                continue;

            var ids = string.Join(" and ", parts.Select(part => part.State.Unit.Id));
            yield return $"{PlaceOf(unit, edited)}.aliases joins the units {ids}, whose census or capacity events contradict each other. "
                + "Transfer the patients of one, and then remove it with no alias.";
        }
    }

    private static string UnitIsGone(UnitState state)
    {
        var id = MessageText.Quote(state.Unit.Id);
        return $"units has no unit {id}, which would hide {Present(state.Patients.Count)}. "
            + $"To rename it, give the new unit \"aliases\": [{id}]; to retire it, discharge them first.";
    }

    /// <summary>A patient who needs triage, or whose unit lists no classes, has no class to lose.</summary>
    private static IEnumerable<string> LostClasses(UnitState state, Unit unit, string place)
    {
        if (state.Unit.TakesAnyClass)
            return [];

        var labels = state.Patients.Where(patient => !patient.NeedsTriage).Select(patient => patient.Stay.Class!).ToList();
        if (unit.TakesAnyClass)
            return labels.Count == 0 ? [] : [ClassesAreGone(place, labels.Count)];

        var lost = labels.Where(label => unit.FindClass(label) is null).Order(StringComparer.Ordinal);
        return lost.CountBy(label => label, StringComparer.OrdinalIgnoreCase).Select(each => ClassIsGone(place, each.Key, each.Value));
    }

    private static string ClassesAreGone(string place, int patients) =>
        $"{place} has no classes, which would take the class from {Present(patients)}. Keep them until those patients have left.";

    private static string ClassIsGone(string place, string label, int patients) =>
        $"{place}.classes has no class {MessageText.Quote(label)}, which would take the class from {Present(patients)}. "
        + $"Add {MessageText.Quote(label)} to the \"aliases\" of the class that replaces it, or wait until they have left.";

    private static string Present(int patients) => $"{MessageText.Count(patients, "patient")} now present";
}
