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
        var occupied = engine.Units.Where(unit => unit.State.Patients.Count > 0);
        var causes = occupied.SelectMany(unit => Causes(unit, edited)).ToList();
        return causes.Count == 0 ? null : string.Join(' ', causes);
    }

    private static IEnumerable<string> Causes(UnitEngine running, Site edited)
    {
        var state = running.State;
        if (edited.FindUnit(state.Unit.Id) is not { } unit)
            return [UnitIsGone(state)];

        var place = $"units[{edited.Units.IndexOf(unit)}]";
        return LostClasses(state, unit, place);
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
