using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Hospital.Policies.Input;

namespace Hospital.Policies.Sites;

/// <summary>What a place of a feed is to the site.</summary>
/// <param name="Parts">
/// Its unit, room and bed. Each matches in any case, or by its start if it ends in *. One left out matches anything.
/// </param>
/// <param name="Unit">Null for a place outside the site's units.</param>
/// <param name="Area">The area, if it is one.</param>
/// <param name="Waiting">True for a waiting room, false for a bed; null to tell by whether a room or bed is named.</param>
/// <param name="Visiting">A place such as radiology, from which a patient comes back to the bed that they keep.</param>
internal sealed record PlaceRule(ImmutableArray<string> Parts, string? Unit, string? Area, bool? Waiting, bool Visiting)
{
    public bool Matches(ReadOnlySpan<string> place)
    {
        for (var i = 0; i < Parts.Length; i++)
        {
            var (pattern, part) = (Parts[i], i < place.Length ? place[i] : "");
            if (!(pattern is [.., '*']
                ? part.StartsWith(pattern[..^1], StringComparison.OrdinalIgnoreCase)
                : part.Equals(pattern, StringComparison.OrdinalIgnoreCase)))
                return false;
        }

        return true;
    }
}

/// <summary>A site file's <c>feed</c>: how to read HL7 and FHIR.</summary>
/// <param name="Places">The first that matches holds.</param>
/// <param name="AcuityCode">The OBX that holds the class.</param>
/// <param name="AcuityField">Another field that does, as segment, field and component.</param>
/// <param name="LeftOutcomes">The outcome codes that mean leaving unseen.</param>
/// <param name="OtherOutcomes">Those that are known not to.</param>
/// <param name="Facility">The sending or receiving facility that means this site, in a worker that holds several.</param>
internal sealed partial record FeedMap(
    ImmutableArray<PlaceRule> Places,
    string AcuityCode,
    (string Segment, int Field, int Component)? AcuityField,
    ImmutableArray<string> LeftOutcomes,
    ImmutableArray<string> OtherOutcomes,
    string? Facility)
{
    public static readonly FeedMap None = new([], "11283-9", null, [], [], null);

    public static FeedMap Read(JsonPlace? place, ImmutableArray<Unit> units) =>
        place?.Only("places", "acuityCode", "acuityField", "leftOutcomes", "otherOutcomes", "facility") is not { } feed ? None : new(
            feed["places"]?.Items(10_000, rule => ReadPlace(rule, units)) ?? [],
            feed["acuityCode"]?.Text() ?? None.AcuityCode,
            feed["acuityField"] is { } field ? ReadField(field) : null,
            feed["leftOutcomes"]?.Items(1000, code => code.Text()) ?? [],
            feed["otherOutcomes"]?.Items(1000, code => code.Text()) ?? [],
            feed["facility"]?.Text());

    private static PlaceRule ReadPlace(JsonPlace rule, ImmutableArray<Unit> units)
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
        return rule["area"] is { } area && unit.FindArea(area.Text()) == Sites.Area.None
            ? throw area.Unknown("an area of that unit", unit.Areas.Select(each => each.Id))
            : new PlaceRule(
                parts, unit.Id, rule["area"]?.Text(), rule["waiting"]?.Flag() ?? (rule["area"] is null ? null : false), Visiting: false);
    }

    // The patient's own segments are refused, because what is read as a class is stored.
    private static (string, int, int) ReadField(JsonPlace field) => FieldPattern()
        .Match(field.Text()) is { Success: true, Groups: var parts }
        ? (parts[1].Value, int.Parse(parts[2].Value, null), parts[3].Success ? int.Parse(parts[3].Value, null) : 1)
        : throw field.Mismatch("a field outside PID, such as \"PV2-25\" or \"ZED-3.1\"");

    [GeneratedRegex(@"\A(?!PID|NK1|GT1|IN1)([A-Z][A-Z0-9]{2})-([1-9][0-9]{0,2})(?:\.([1-9][0-9]?))?\z")]
    private static partial Regex FieldPattern();
}
