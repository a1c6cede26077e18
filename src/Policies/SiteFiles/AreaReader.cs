using System.Collections.Immutable;
using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a unit's <c>areas</c>, given its classes.</summary>
internal sealed class AreaReader(ImmutableArray<PatientClass> classes, NurseNeed need)
{
    private readonly ImmutableArray<int> _everyClass = [.. Enumerable.Range(0, classes.Length)];

    public static Beds ReadBeds(JsonCursor? place)
    {
        if (place is not { } beds)
            return Beds.Unlimited;
        if (beds.Kind != JsonValueKind.Array)
            return new Beds(beds.Whole(0, Unit.MostBeds), []);
        var names = beds.Items(Unit.MostBeds, name => name.Text());
        SiteReader.RequireDistinct(beds, names);
        return new Beds(names.Length, names);
    }

    public ImmutableArray<Area> ReadAll(JsonCursor? place, string unitId, Beds unitBeds)
    {
        if (place is not { } list)
            return [new Area(unitId, unitBeds, Nurses: null, LeastNurses(_everyClass, []), _everyClass, [])];

        var areas = list.Items(Unit.MostAreas, Read);
        SiteReader.RequireDistinct(list, areas.Select(area => area.Id));
        return _everyClass.Except(areas.SelectMany(area => area.Classes)).ToList() is [var homeless, ..]
            ? throw list.Error($"has no area that takes class {MessageText.Quote(classes[homeless].Id)}; add it to an area's classes.")
            : areas;
    }

    public int ReadClass(JsonCursor name) => classes.Select(c => c.Id).ToList().IndexOf(name.Text()) is >= 0 and var index
        ? index
        : throw name.Unknown("a class of this unit", classes.Select(c => c.Id));

    private Area Read(JsonCursor place)
    {
        place.Only("id", "beds", "nurses", "minNurses", "classes", "skills");
        var taken = place["classes"]?.Items(Unit.MostClasses, ReadClass).Distinct().ToImmutableArray() ?? _everyClass;
        var skills = place["skills"]?.Items(16, skill => skill.Text()).Distinct(StringComparer.OrdinalIgnoreCase).ToImmutableArray() ?? [];
        return new Area(
            place.Required("id").Text(),
            ReadBeds(place["beds"]),
            place["nurses"]?.Whole(0, Unit.MostNurses),
            place["minNurses"]?.Whole(0, Unit.MostNurses) ?? LeastNurses(taken, skills),
            taken,
            skills);
    }

    private int LeastNurses(ImmutableArray<int> taken, ImmutableArray<string> skills) =>
        taken.Where(c => classes[c].Protected).Select(c => need.WholeNurses(need.Parts[c])).Append(skills.Length).Max();
}
