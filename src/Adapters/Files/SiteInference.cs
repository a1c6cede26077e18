using System.Text.Json.Nodes;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.Adapters.Files;

/// <summary>Fills in the units, classes and areas that the user did not state, from the names in a history. It estimates nothing.</summary>
internal static class SiteInference
{
    private const string SoleUnit = "ed";
    private const int ProtectedLevels = 2;

    public static Site Complete(HistoryOptions options, List<UnitEvent> events, List<string> notes)
    {
        if (options.Site is { } given && !given.Units.Any(unit => unit.TakesAnyClass))
            return given;

        var file = options.Site is null ? NewSite(options, events, notes) : SiteEdits.Parse(options.Site);
        var byUnit = events.ToLookup(read => read.Unit);
        foreach (var unit in file["units"]!.AsArray().Select(node => node!.AsObject()).Where(unit => unit["classes"] is null))
        {
            var id = unit["id"]!.ToString();
            if (Classes(id, byUnit[id], notes) is { } classes)
                unit["classes"] = classes;
            if (options.Site is null && Areas(byUnit[id]) is { Count: > 0 and <= Unit.MostAreas } areas)
                unit["areas"] = areas;
        }

        return SiteReader.Read(file.ToJsonString(), "the inferred site");
    }

    private static JsonObject NewSite(HistoryOptions options, List<UnitEvent> events, List<string> notes)
    {
        var units = events.Select(read => read.Unit!).Distinct().Where(unit => unit != FileImport.NoUnit)
            .Order(StringComparer.Ordinal).ToList();
        var fallback = units is [var only] ? only : options.Unit ?? SoleUnit;
        foreach (var read in events.Where(read => read.Unit == FileImport.NoUnit))
            read.FileUnder(fallback);
        if (!units.Contains(fallback) && (units.Count == 0 || events.Any(read => read.Unit == fallback)))
            units.Add(fallback);

        notes.Add(
            $"No site file: assumed {MessageText.Count(units.Count, "unit")} ({string.Join(", ", units)}) with no limit on beds or nurses, "
                + $"and {options.Zone.Id} for times with no offset.");
        return new JsonObject
        {
            ["site"] = "inferred",
            ["timeZone"] = options.Zone.Id,
            ["units"] = new JsonArray([.. units.Select(id => new JsonObject { ["id"] = id })]),
        };
    }

    private static JsonArray Areas(IEnumerable<UnitEvent> events) =>
    [
        .. events.OfType<Admission>().Select(admission => admission.Area).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase)
            .Order(StringComparer.OrdinalIgnoreCase).Select(id => new JsonObject { ["id"] = id }),
    ];

    private static JsonArray? Classes(string unit, IEnumerable<UnitEvent> events, List<string> notes)
    {
        var patients = events.SelectMany(LabelsIn).OfType<string>().CountBy(label => label, StringComparer.OrdinalIgnoreCase)
            .ToDictionary();
        if (patients.Count == 0)
            return null;
        if (patients.Count > Unit.MostClasses)
            throw new InvalidInputException(
                $"unit {unit} has {patients.Count} different classes, and the limit is {Unit.MostClasses}; "
                + "choose the right column with --map class=NAME.");

        if (TriageScale.Recognise(patients) is not { } scale)
        {
            var sorted = patients.Keys.OrderBy(label => long.TryParse(label, out var number) ? number : long.MaxValue)
                .ThenBy(label => label, StringComparer.OrdinalIgnoreCase).ToList();
            notes.Add(
                $"Warning: the classes of unit {unit} follow no known triage scale, so none is protected, and they are ranked by name: "
                + $"{string.Join(", ", sorted)}.");
            return [.. sorted.Select(label => new JsonObject { ["id"] = label })];
        }

        var levels = patients.OrderByDescending(label => label.Value).ThenBy(label => label.Key, StringComparer.Ordinal)
            .Select(label => label.Key)
            .GroupBy(scale.LevelOf).OrderBy(level => level.Key).ToList();
        var known = levels.Where(level => level.Key is not null).ToList();
        notes.Add(
            $"The classes of unit {unit} were read as {scale.Name}, with the top {ProtectedLevels} levels protected: "
                + $"{string.Join(", ", known.Select(level => level.First()))}."
                + (levels[0].Key is null ? $" These count as needing triage: {string.Join(", ", levels[0])}." : ""));
        return [.. known.Select(level => Class([.. level], level.Key!.Value, scale))];
    }

    private static JsonObject Class(string[] labels, int level, TriageScale scale)
    {
        var described = new JsonObject { ["id"] = labels[0], ["protected"] = level < ProtectedLevels };
        if (!char.IsAsciiDigit(labels[0][0]))
            described["name"] = labels[0];
        if (labels.Length > 1)
            described["aliases"] = new JsonArray([.. labels[1..].Select(label => (JsonNode)label)]);
        if (scale.TargetMinutes.Length > 0)
            described["targetMinutes"] = scale.TargetMinutes[level];
        return described;
    }

    private static IEnumerable<string?> LabelsIn(UnitEvent read) => read switch
    {
        Arrival { Class: { } label } => [label],
        Triage triage => [triage.Class],
        Admission { Class: { } label } => [label],
        CensusTaken census => census.Listed.Values.Select(listed => listed.Entry.Class),
        _ => [],
    };
}
