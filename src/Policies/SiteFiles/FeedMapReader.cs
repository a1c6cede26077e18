using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a site file's <c>feed</c>.</summary>
internal static partial class FeedMapReader
{
    public static FeedMap Read(JsonCursor? place, ImmutableArray<Unit> units) =>
        place?.Only("places", "acuityCode", "acuityField", "leftOutcomes", "otherOutcomes", "facility") is not { } feed ? FeedMap.None : new(
            feed["places"]?.Items(10_000, rule => ReadPlace(rule, units)) ?? [],
            feed["acuityCode"]?.Text() ?? FeedMap.None.AcuityCode,
            feed["acuityField"] is { } field ? ReadField(field) : null,
            feed["leftOutcomes"]?.Items(1000, code => code.Text()) ?? [],
            feed["otherOutcomes"]?.Items(1000, code => code.Text()) ?? [],
            feed["facility"]?.Text());

    private static PlaceRule ReadPlace(JsonCursor rule, ImmutableArray<Unit> units)
    {
        rule.Only("match", "unit", "area", "waiting", "outside", "visiting");
        ImmutableArray<string> parts = [.. rule.Required("match").Text().Split('^', StringSplitOptions.TrimEntries)];
        var visiting = rule["visiting"]?.Flag() ?? false;
        if (visiting || rule["outside"]?.Flag() == true)
            return rule["unit"] is null
                ? new PlaceRule(parts, null, null, null, visiting)
                : throw rule.Error("has a unit, and so cannot be outside or visiting.");

        var unit = rule["unit"] is null && units is [var only] ? only
            : units.FirstOrDefault(each => each.Id == rule.Required("unit").Text())
                ?? throw rule.Required("unit").Unknown("a unit of this site", units.Select(each => each.Id));
        return rule["area"] is { } area && unit.FindArea(area.Text()) == Area.None
            ? throw area.Unknown("an area of that unit", unit.Areas.Select(each => each.Id))
            : new PlaceRule(
                parts, unit.Id, rule["area"]?.Text(), rule["waiting"]?.Flag() ?? (rule["area"] is null ? null : false), Visiting: false);
    }

    // The patient's own segments are refused, because what is read as a class is stored.
    private static (string, int, int) ReadField(JsonCursor field) => FieldPattern()
        .Match(field.Text()) is { Success: true, Groups: var parts }
        ? (parts[1].Value, int.Parse(parts[2].Value, null), parts[3].Success ? int.Parse(parts[3].Value, null) : 1)
        : throw field.Mismatch("a field outside PID, such as \"PV2-25\" or \"ZED-3.1\"");

    [GeneratedRegex(@"\A(?!PID|NK1|GT1|IN1)([A-Z][A-Z0-9]{2})-([1-9][0-9]{0,2})(?:\.([1-9][0-9]?))?\z")]
    private static partial Regex FieldPattern();
}
