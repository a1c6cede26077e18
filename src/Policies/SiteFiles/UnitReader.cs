using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;
using NodaTime.Text;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads one of a site file's <c>units</c>, and fills in its defaults.</summary>
internal static class UnitReader
{
    private static readonly LocalTimePattern ShiftStart = LocalTimePattern.CreateWithInvariantCulture("H:mm");

    public static Unit Read(JsonCursor place, DateTimeZone zone)
    {
        place.Only(
            "id", "beds", "nurses", "shifts", "priority", "staffing", "preemptive", "defaultClass", "staleAfterHours", "areas", "classes");
        var id = SiteReader.ReadId(place.Required("id"));
        var classes = ClassReader.ReadAll(place["classes"]);
        var need = NurseNeed.Of([.. classes.Select(c => c.Ratio)])
            ?? throw place.Required("classes").Error("have nurse ratios too varied to add exactly; round patientsPerNurse.");
        var areaReader = new AreaReader(classes, need);
        var beds = AreaReader.ReadBeds(place["beds"]);
        var areas = areaReader.ReadAll(place["areas"], id, beds);
        var shifts = ReadShifts(place["shifts"]);

        return new Unit
        {
            Id = id,
            Beds = place["areas"] is null ? Beds.Unlimited : beds,
            Nurses = ReadNurses(place["nurses"], shifts.Length, areas),
            Shifts = new ShiftSchedule(zone, shifts),
            Priority = PolicyChoiceReader.Read(place["priority"], PolicyKind.Priority),
            Staffing = PolicyChoiceReader.Read(place["staffing"], PolicyKind.Staffing),
            Preemptive = place["preemptive"]?.Flag() ?? false,
            DefaultClass = place["defaultClass"] is { } name ? areaReader.ReadClass(name) : classes.Length / 2,
            Classes = classes,
            TakesAnyClass = place["classes"] is null,
            ClassSpellings = ClassReader.Spellings(place, classes),
            Areas = areas,
            BedAreas = BedAreas(place, beds, areas),
            Need = need,
            StaleAfterHours = place["staleAfterHours"]?.Positive(1e6),
        };
    }

    private static ImmutableArray<LocalTime> ReadShifts(JsonCursor? place)
    {
        if (place is not { } list)
            return [];
        var starts = list.Items(24, item => ShiftStart.Parse(item.Text()) is { Success: true } start
            ? start.Value
            : throw item.Mismatch("a local time such as \"07:00\""));
        SiteReader.RequireDistinct(list, starts.Select(ShiftStart.Format));
        return starts;
    }

    private static ImmutableArray<int> ReadNurses(JsonCursor? place, int shifts, ImmutableArray<Area> areas)
    {
        if (place is not { } nurses)
            return areas.All(area => area.Nurses is not null) ? [areas.Sum(area => area.Nurses!.Value)] : [];
        if (nurses.Kind != JsonValueKind.Array)
            return [nurses.Whole(0, Unit.MostNurses)];
        var counts = nurses.Items(24, item => item.Whole(0, Unit.MostNurses));
        return counts.Length == shifts && shifts > 0
            ? counts
            : throw nurses.Error(
                $"has {MessageText.Count(counts.Length, "number")} for {MessageText.Count(shifts, "shift")}; give one number, "
                + "or one for each shift.");
    }

    private static FrozenDictionary<string, int> BedAreas(JsonCursor place, Beds unitBeds, ImmutableArray<Area> areas)
    {
        var named = areas.SelectMany((area, index) => area.Beds.Names.Select(bed => KeyValuePair.Create(bed, index))).ToList();
        SiteReader.RequireDistinct(place["areas"] ?? place, named.Select(bed => bed.Key));
        return unitBeds.Names.Select(bed => KeyValuePair.Create(bed, Area.None)).Concat(named)
            .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
    }
}
