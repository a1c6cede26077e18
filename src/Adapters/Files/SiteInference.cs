using System.Text.Json.Nodes;
using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Packing;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.Adapters.Files;

/// <summary>Fills in the units, classes and areas that the user did not state, from the names in a history. It estimates nothing.</summary>
internal static class SiteInference
{
    private const string DefaultUnitId = "ed";

    /// <param name="options">With the site file, if there is one.</param>
    /// <param name="events">Those that name no unit are given one.</param>
    /// <param name="notes">Gets what was assumed.</param>
    public static Site Complete(HistoryOptions options, PackedEventList events, List<string> notes)
    {
        if (options.Site is { } given && !given.Units.Any(unit => unit.TakesAnyClass))
            return given;

        var siteFile = options.Site is null ? NewSiteFile(options, events, notes) : SiteEdits.Parse(options.Site);
        var eventsByUnit = events.ByUnit();
        var units = siteFile["units"]!.AsArray().Select(node => node!.AsObject());
        foreach (var unit in units.Where(unit => unit["classes"] is null))
        {
            var id = unit["id"]!.ToString();
            if (!eventsByUnit.TryGetValue(id, out var unitEvents))
                continue;

            var classes = ClassInference.Infer(id, unitEvents.Concat(events.RequestsTo(id)), notes);
            if (classes is not null)
                unit["classes"] = classes;
            if (options.Site is null)
                AddAreas(unit, unitEvents);
        }

        var inferred = SiteReader.Read(siteFile.ToJsonString(), "the inferred site");
        return inferred.WithCustomRules(options.Site?.CustomRules ?? CustomRules.None);
    }

    private static JsonArray ListOfIds(IEnumerable<string> ids) => [.. ids.Select(id => new JsonObject { ["id"] = id })];

    private static JsonObject NewSiteFile(HistoryOptions options, PackedEventList events, List<string> notes)
    {
        var units = SettleUnits(events, options.Unit ?? DefaultUnitId);
        notes.Add(
            $"No site file: assumed {MessageText.Count(units.Count, "unit")} ({string.Join(", ", units)}) with no limit on beds or nurses, "
            + $"and {options.Zone.Id} for times with no offset.");
        return new JsonObject
        {
            ["site"] = "inferred",
            ["timeZone"] = options.Zone.Id,
            ["units"] = ListOfIds(units),
        };
    }

    /// <summary>Files the events that name no unit under the only one that others name, or else under the default.</summary>
    /// <returns>The ids of all units; at least one.</returns>
    private static List<string> SettleUnits(PackedEventList events, string defaultUnit)
    {
        var units = events.Units();
        var hasUnnamed = units.Remove(FileImport.NoUnit);
        units.Sort(StringComparer.Ordinal);

        var fallback = units.Count == 1 ? units[0] : defaultUnit;
        events.Packed.RenameUnit(FileImport.NoUnit, fallback);

        var needsFallback = units.Count == 0 || hasUnnamed;
        if (needsFallback && !units.Contains(fallback))
            units.Add(fallback);

        return units;
    }

    private static void AddAreas(JsonObject unit, IEnumerable<UnitEvent> events)
    {
        var named = events.OfType<Admission>().Select(admission => admission.Area).OfType<string>();
        var areas = named.Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase).ToList();
        if (areas.Count is > 0 and <= Unit.MaxAreas)
            unit["areas"] = ListOfIds(areas);
    }
}
