using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads one of a site file's <c>units</c>, and fills in its defaults.</summary>
internal static class UnitReader
{
    private const int MaxAliases = 100;
    private const double MaxStaleAfterHours = 1e6;
    private const double MaxTurnoverMinutes = 10_000;

    public static Unit Read(JsonCursor json, DateTimeZone zone)
    {
        json.AllowOnly(
            "id", "name", "aliases", "beds", "staffedBeds", "turnoverMinutes", "nurses", "shifts", "priority", "staffing", "preemptive",
            "defaultClass", "staleAfterHours", "areas", "classes", "cohorts");
        var id = SiteReader.ReadId(json.Required("id"));
        var unitName = SiteReader.ReadName(json, id);
        var classes = ClassReader.ReadAll(json["classes"]);
        var need = NurseNeedOf(json, classes);
        var areaReader = new AreaReader(classes, need);
        var beds = AreaReader.ReadBeds(json["beds"]);
        var staffedBeds = AreaReader.ReadStaffedBeds(json, beds);
        var areas = areaReader.ReadAll(json["areas"], id, unitName, beds, staffedBeds);
        var shifts = TimesOfDayReader.Read(json["shifts"]);

        var unit = new Unit
        {
            Id = id,
            Name = unitName,
            Aliases = ReadAliases(json["aliases"], id),
            Beds = json["areas"] is null ? Beds.Unlimited : beds,
            StaffedBeds = json["areas"] is null ? null : staffedBeds,
            TurnoverMinutes = json["turnoverMinutes"]?.Number(0, MaxTurnoverMinutes) ?? 0,
            Nurses = ReadNurses(json["nurses"], shifts.Length, areas),
            Shifts = new ShiftSchedule(zone, shifts),
            Priority = PolicyChoiceReader.Read(json["priority"], PolicyKind.Priority),
            Staffing = PolicyChoiceReader.Read(json["staffing"], PolicyKind.Staffing),
            Preemptive = json["preemptive"]?.Flag() ?? false,
            DefaultClass = json["defaultClass"] is { } name ? areaReader.ReadClass(name) : classes.Length / 2,
            Classes = classes,
            TakesAnyClass = json["classes"] is null,
            ClassSpellings = ClassReader.ReadSpellings(json, classes),
            Areas = areas,
            BedAreas = IndexBeds(json, beds, areas),
            Cohorts = NeedsReader.ReadCohorts(json["cohorts"]),
            Need = need,
            StaleAfterHours = json["staleAfterHours"]?.PositiveNumber(MaxStaleAfterHours),
        };
        RefuseFrictionsInStudyModel(json, unit);
        RequireUsableBedDescriptions(json, unit);
        return unit;
    }

    private static void RequireUsableBedDescriptions(JsonCursor json, Unit unit)
    {
        if (unit.Beds.Named.FirstOrDefault(bed => bed.IsDescribed && unit.BedAreas[bed.Name] != Area.None) is { } twice)
            throw json.Required("beds").Error($"describes {MessageText.Quote(twice.Name)}, which an area lists too; describe it there.");

        var kinds = unit.NamedBeds.SelectMany(bed => bed.Has).Distinct(StringComparer.OrdinalIgnoreCase).Count();
        if (kinds > NeedsReader.MaxEquipment)
            throw json.Error($"has beds with {kinds} kinds of equipment; the limit is {NeedsReader.MaxEquipment}.");
    }

    private static ImmutableArray<string> ReadAliases(JsonCursor? json, string id)
    {
        var listed = json?.Items(MaxAliases, SiteReader.ReadId) ?? [];
        return [.. listed.Except([id])];
    }

    private static void RefuseFrictionsInStudyModel(JsonCursor json, Unit unit)
    {
        var hasFrictions = unit.BedsVary || unit.Classes.Any(patients => patients.Triage is not null);
        if (unit.Preemptive && hasFrictions)
            throw json.Required("preemptive").Error("cannot go with triage, turnoverMinutes or staffedBeds; remove it, or them.");

        var managesBeds = unit.AllowsHoldsOrOverflow || unit.Classes.Any(patients => patients.DischargeHours is not null);
        if (unit.Preemptive && managesBeds)
            throw json.Required("preemptive").Error("cannot go with overflow, holdUpTo or dischargeHours; remove it, or them.");
    }

    private static NurseNeed NurseNeedOf(JsonCursor json, ImmutableArray<PatientClass> classes)
    {
        var need = NurseNeed.Of([.. classes.Select(patientClass => patientClass.Ratio)]);
        return need ?? throw json.Required("classes").Error("have nurse ratios too varied to add exactly; round patientsPerNurse.");
    }

    private static ImmutableArray<int> ReadNurses(JsonCursor? json, int shifts, ImmutableArray<Area> areas)
    {
        if (json is not { } nurses)
            return SumOfAreaNurses(areas);

        if (nurses.Kind != JsonValueKind.Array)
            return [nurses.WholeNumber(0, Unit.MaxNurses)];

        var counts = nurses.Items(TimesOfDayReader.MaxTimes, item => item.WholeNumber(0, Unit.MaxNurses));
        if (counts.Length != shifts || shifts == 0)
        {
            var mismatch = $"has {MessageText.Count(counts.Length, "number")} for {MessageText.Count(shifts, "shift")}";
            throw nurses.Error($"{mismatch}; give one number, or one for each shift.");
        }

        return counts;
    }

    /// <summary>Empty, for no limit, unless every area states its nurses.</summary>
    private static ImmutableArray<int> SumOfAreaNurses(ImmutableArray<Area> areas) =>
        areas.Any(area => area.Nurses is null) ? [] : [areas.Sum(area => area.Nurses ?? 0)];

    private static FrozenDictionary<string, int> IndexBeds(JsonCursor json, Beds unitBeds, ImmutableArray<Area> areas)
    {
        var areaBeds = areas.SelectMany(area => area.Beds.Named);
        SiteReader.RequireDistinct(json["areas"] ?? json, areaBeds.Select(bed => bed.Name));

        var areaOfBed = unitBeds.Named.ToDictionary(bed => bed.Name, _ => Area.None, StringComparer.OrdinalIgnoreCase);
        foreach (var (index, area) in areas.Index())
        {
            foreach (var bed in area.Beds.Named)
                areaOfBed[bed.Name] = index;
        }

        return areaOfBed.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);
    }
}
