using System.Collections.Immutable;
using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a unit's <c>areas</c>, given its classes.</summary>
internal sealed class AreaReader(ImmutableArray<PatientClass> classes, NurseNeed need)
{
    private const int MaxSkills = 16;

    private readonly ImmutableArray<int> _everyClass = [.. Enumerable.Range(0, classes.Length)];
    private readonly ImmutableArray<string> _classIds = [.. classes.Select(patientClass => patientClass.Id)];

    public static Beds ReadBeds(JsonCursor? json)
    {
        if (json is not { } beds)
            return Beds.Unlimited;

        if (beds.Kind != JsonValueKind.Array)
            return new Beds(beds.WholeNumber(0, Unit.MaxBeds), Named: []);

        var named = beds.Items(Unit.MaxBeds, ReadBed);
        SiteReader.RequireDistinct(beds, named.Select(bed => bed.Name));
        return new Beds(named.Length, named);
    }

    /// <summary>The <c>staffedBeds</c> of a unit or an area, none of which may exceed its beds.</summary>
    public static HourlyProfile? ReadStaffedBeds(JsonCursor owner, Beds beds)
    {
        if (owner["staffedBeds"] is not { } json)
            return null;

        return HourlyProfileReader.Read(json, "numbers", count => count.WholeNumber(0, beds.Count ?? Unit.MaxBeds));
    }

    /// <summary>A unit that lists no areas is one area, which has the unit's id, name and beds.</summary>
    public ImmutableArray<Area> ReadAll(JsonCursor? json, string unitId, string unitName, Beds unitBeds, HourlyProfile? unitStaffedBeds)
    {
        if (json is not { } list)
        {
            var minNurses = DefaultMinNurses(_everyClass, skills: []);
            var wholeUnit = new Area(unitId, unitBeds, Nurses: null, minNurses, _everyClass, Skills: []);
            return [wholeUnit with { Name = unitName, StaffedBeds = unitStaffedBeds }];
        }

        var areas = list.Items(Unit.MaxAreas, ReadArea);
        SiteReader.RequireDistinct(list, areas.Select(area => area.Id));
        RequireAnAreaForEachClass(list, areas);
        return areas;
    }

    public int ReadClass(JsonCursor id)
    {
        var index = _classIds.IndexOf(id.Text());
        if (index < 0)
            throw id.Unknown("a class of this unit", _classIds);

        return index;
    }

    private static Bed ReadBed(JsonCursor json)
    {
        if (json.Kind != JsonValueKind.Object)
            return new Bed(json.Text());

        json.AllowOnly("id", "room", "has");
        return new Bed(json.Required("id").Text()) { Room = json["room"]?.Text(), Has = NeedsReader.ReadEquipment(json["has"]) };
    }

    private static int ReadHoldUpTo(JsonCursor? json, Beds beds)
    {
        if (json is not { } limit)
            return 0;

        var holdUpTo = limit.WholeNumber(0, Unit.MaxBeds);
        if (holdUpTo > beds.Count)
            throw limit.Mismatch($"at most the area's {MessageText.Count(beds.Count.Value, "bed")}");

        return holdUpTo;
    }

    private static ImmutableArray<string> ReadSkills(JsonCursor? json)
    {
        var skills = json?.Items(MaxSkills, skill => skill.Text()) ?? [];
        return [.. skills.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private Area ReadArea(JsonCursor json)
    {
        json.AllowOnly("id", "name", "beds", "staffedBeds", "nurses", "minNurses", "classes", "overflow", "holdUpTo", "skills");
        var classesTaken = ReadClasses(json["classes"]);
        var skills = ReadSkills(json["skills"]);
        var id = json.Required("id").Text();
        var beds = ReadBeds(json["beds"]);
        var nurses = json["nurses"]?.WholeNumber(0, Unit.MaxNurses);
        var minNurses = json["minNurses"]?.WholeNumber(0, Unit.MaxNurses) ?? DefaultMinNurses(classesTaken, skills);
        return new Area(id, beds, nurses, minNurses, classesTaken, skills)
        {
            Name = SiteReader.ReadName(json, id),
            Overflow = ReadOverflow(json, classesTaken),
            HoldUpTo = ReadHoldUpTo(json["holdUpTo"], beds),
            StaffedBeds = ReadStaffedBeds(json, beds),
        };
    }

    private ImmutableArray<int> ReadOverflow(JsonCursor area, ImmutableArray<int> ownClasses)
    {
        if (area["overflow"] is not { } list)
            return [];

        var overflow = ReadClasses(list);
        foreach (var patientClass in overflow.Intersect(ownClasses))
        {
            var cure = area["classes"] is null ? "an area with no \"classes\" takes them all, so list its own" : "list it only once";
            throw list.Error($"has {MessageText.Quote(_classIds[patientClass])}, which is one of the area's own classes; {cure}.");
        }

        return overflow;
    }

    private ImmutableArray<int> ReadClasses(JsonCursor? json) =>
        json is { } list ? [.. list.Items(Unit.MaxClasses, ReadClass).Distinct()] : _everyClass;

    private void RequireAnAreaForEachClass(JsonCursor list, ImmutableArray<Area> areas)
    {
        foreach (var patientClass in _everyClass)
        {
            if (!areas.Any(area => area.Takes(patientClass)))
            {
                throw list.Error(
                    $"has no area that takes class {MessageText.Quote(_classIds[patientClass])}; add it to an area's classes.");
            }
        }
    }

    /// <summary>One for each skill, and enough for one patient of any protected class that the area takes.</summary>
    private int DefaultMinNurses(ImmutableArray<int> classesTaken, ImmutableArray<string> skills)
    {
        var nurses = skills.Length;
        foreach (var patientClass in classesTaken)
        {
            if (classes[patientClass].Protected)
                nurses = Math.Max(nurses, need.WholeNurses(need.Parts[patientClass]));
        }

        return nurses;
    }
}
