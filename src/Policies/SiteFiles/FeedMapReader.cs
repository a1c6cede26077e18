using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a site file's <c>feed</c>.</summary>
internal static class FeedMapReader
{
    private const int MaxPlaces = 10_000;
    private const int MaxOutcomeCodes = 1000;

    public static FeedMap Read(JsonCursor? json, ImmutableArray<Unit> units, NeedVocabulary vocabulary)
    {
        if (json is not { } feed)
            return FeedMap.None;

        feed.AllowOnly(
            "places", "acuityCode", "acuityField", "needs", "cohorts", "leftOutcomes", "otherOutcomes", "bedStatuses",
            "trainingMessages", "facility");

        var needs = new NeedSourceReader(vocabulary, givesCohort: false).Read(feed);
        var cohorts = new NeedSourceReader(vocabulary, givesCohort: true).Read(feed);
        return new FeedMap
        {
            Places = feed["places"]?.Items(MaxPlaces, rule => ReadPlaceRule(rule, units)) ?? [],
            AcuityCodes = feed["acuityCode"] is { } code ? [code.Text()] : FeedMap.None.AcuityCodes,
            AcuityField = feed["acuityField"] is { } field ? ReadAcuityField(field) : null,
            NeedSources = [.. needs, .. cohorts],
            LeftOutcomes = ReadOutcomeCodes(feed["leftOutcomes"]),
            OtherOutcomes = ReadOutcomeCodes(feed["otherOutcomes"]),
            BedStatuses = feed["bedStatuses"] is { } statuses ? ReadBedStatuses(statuses) : FeedMap.None.BedStatuses,
            TakesTrainingMessages = feed["trainingMessages"]?.Flag() ?? false,
            Facility = feed["facility"]?.Text(),
        };
    }

    private static Dictionary<string, BedCodeMeaning> ReadBedStatuses(JsonCursor statuses)
    {
        var meanings = new Dictionary<string, BedCodeMeaning>(StringComparer.OrdinalIgnoreCase);
        foreach (var code in statuses.Keys())
        {
            var meaning = statuses.Required(code);
            meanings[code] = meaning.Text() switch
            {
                "open" => BedCodeMeaning.Open,
                "closed" => BedCodeMeaning.Closed,
                "cleaning" => BedCodeMeaning.Cleaning,
                "ignore" => BedCodeMeaning.Ignore,
                _ => throw meaning.Unknown("a bed's status", ["open", "closed", "cleaning", "ignore"]),
            };
        }

        return meanings;
    }

    private static ImmutableArray<string> ReadOutcomeCodes(JsonCursor? list) => list?.Items(MaxOutcomeCodes, code => code.Text()) ?? [];

    private static PlaceRule ReadPlaceRule(JsonCursor rule, ImmutableArray<Unit> units)
    {
        rule.AllowOnly("match", "unit", "area", "waiting", "outside", "visiting");

        var match = rule.Required("match").Text();
        ImmutableArray<string> parts = [.. match.Split('^', StringSplitOptions.TrimEntries)];
        var visiting = rule["visiting"]?.Flag() ?? false;
        var outside = visiting || (rule["outside"]?.Flag() ?? false);
        if (!outside)
            return ReadPlaceInUnit(rule, parts, ReadUnit(rule, units));

        if (rule["unit"] is not null)
            throw rule.Error("has a unit, and so cannot be outside or visiting.");

        return new PlaceRule(parts, Unit: null, Area: null, Waiting: null, visiting);
    }

    private static PlaceRule ReadPlaceInUnit(JsonCursor rule, ImmutableArray<string> parts, Unit unit)
    {
        var areaId = rule["area"] is { } area ? ReadAreaId(area, unit) : null;
        var waiting = rule["waiting"]?.Flag();

        // An area is a place of beds, unless the rule says otherwise.
        if (areaId is not null)
            waiting ??= false;

        return new PlaceRule(parts, unit.Id, areaId, waiting, Visiting: false);
    }

    private static Unit ReadUnit(JsonCursor rule, ImmutableArray<Unit> units)
    {
        if (rule["unit"] is null && units.Length == 1)
            return units[0];

        var name = rule.Required("unit");
        var id = name.Text();
        return units.FirstOrDefault(unit => unit.GoesBy(id)) ?? throw name.Unknown("a unit of this site", units.Select(unit => unit.Id));
    }

    private static string ReadAreaId(JsonCursor name, Unit unit)
    {
        var id = name.Text();
        if (unit.FindArea(id) == Area.None)
            throw name.Unknown("an area of that unit", unit.Areas.Select(area => area.Id));

        return id;
    }

    /// <summary>The segments that say who the patient is are refused, because what is read as a class is stored.</summary>
    private static Hl7Field ReadAcuityField(JsonCursor json) =>
        Hl7Field.Parse(json.Text()) is { Segment: not ("PID" or "NK1" or "GT1" or "IN1") } field
            ? field
            : throw json.Mismatch("a field outside PID, such as \"PV2-25\" or \"ZED-3.1\"");
}
