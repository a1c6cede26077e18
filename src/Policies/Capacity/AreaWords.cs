using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>Names areas in a sentence, and says what they lack.</summary>
internal static class AreaWords
{
    /// <summary>"main or fast-track", as a decision says it.</summary>
    public static string Ids(Unit unit, IndexSet areas) => MessageText.Or(In(unit, areas).Select(area => area.Id));

    /// <summary>"Main or Fast track", as a status says it.</summary>
    public static string Names(Unit unit, IndexSet areas) => MessageText.Or(In(unit, areas).Select(area => area.Name));

    /// <summary>Why a class's own areas take no more of it: "No nurse free in main, and no room in acute".</summary>
    /// <param name="occupancy">The unit.</param>
    /// <param name="patientClass">The class.</param>
    /// <param name="bed">What to call the thing that an area lacks where that is not a nurse.</param>
    public static string OwnAreasLack(Occupancy occupancy, int patientClass, string bed = "room")
    {
        var own = occupancy.AreasOf(patientClass);
        var withNoNurse = IndexSet.Empty;
        foreach (var area in own)
        {
            if (occupancy.HasOpenBed(area) && !occupancy.HasRoom(area, patientClass))
                withNoNurse = withNoNurse.With(area);
        }

        var withNoBed = own.Without(withNoNurse);
        if (withNoNurse.IsEmpty)
            return $"No {bed} in {Ids(occupancy.Unit, own)}";

        var noNurse = $"No nurse free in {Ids(occupancy.Unit, withNoNurse)}";
        return withNoBed.IsEmpty ? noNurse : $"{noNurse}, and no {bed} in {Ids(occupancy.Unit, withNoBed)}";
    }

    private static IEnumerable<Area> In(Unit unit, IndexSet areas) => unit.Areas.Where((_, index) => areas.Has(index));
}
