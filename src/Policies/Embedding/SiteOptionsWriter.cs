using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Hospital.Policies.Input;

namespace Hospital;

/// <summary>Writes options as the site file that they stand for. It judges no value, so that there is one validator.</summary>
internal static class SiteOptionsWriter
{
    // A number that JSON cannot hold is written as text, which the reader then refuses by its place.
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static string Write(SiteOptions site)
    {
        var keys = new Dictionary<string, object?>
        {
            ["site"] = site.Id,
            ["name"] = site.Name,
            ["timeZone"] = site.TimeZone,
            ["units"] = ListOf(site.Units, "units", KeysOf),
        };
        return JsonSerializer.Serialize(Merge(keys, site.OtherKeys, place: ""), Json);
    }

    private static Dictionary<string, object?> KeysOf(UnitOptions unit, string place)
    {
        var keys = new Dictionary<string, object?>
        {
            ["id"] = unit.Id,
            ["name"] = unit.Name,
            ["beds"] = unit.Beds,
            ["nurses"] = unit.Nurses,
            ["shifts"] = unit.Shifts.Count == 0 ? null : unit.Shifts,
            ["priority"] = unit.Priority,
            ["staffing"] = unit.Staffing,
            ["areas"] = ListOf(unit.Areas, $"{place}areas", KeysOf),
            ["classes"] = ListOf(unit.Classes, $"{place}classes", KeysOf),
        };
        return Merge(keys, unit.OtherKeys, place);
    }

    private static Dictionary<string, object?> KeysOf(AreaOptions area, string place)
    {
        var keys = new Dictionary<string, object?>
        {
            ["id"] = area.Id,
            ["name"] = area.Name,
            ["beds"] = area.Beds,
            ["nurses"] = area.Nurses,
            ["minNurses"] = area.MinNurses,
            ["classes"] = area.Classes.Count == 0 ? null : area.Classes,
        };
        return Merge(keys, area.OtherKeys, place);
    }

    private static Dictionary<string, object?> KeysOf(ClassOptions patients, string place)
    {
        var keys = new Dictionary<string, object?>
        {
            ["id"] = patients.Id,
            ["name"] = patients.Name,
            ["protected"] = patients.Protected ? true : null,
            ["targetMinutes"] = patients.TargetMinutes,
            ["maxWaitMinutes"] = patients.MaxWaitMinutes,
            ["patientsPerNurse"] = patients.PatientsPerNurse,
        };
        return Merge(keys, patients.OtherKeys, place);
    }

    /// <returns>Null for an empty list.</returns>
    private static List<object?>? ListOf<T>(IList<T> items, string place, Func<T, string, object> keysOf)
    {
        if (items.Count == 0)
            return null;

        return [.. items.Select((item, index) => item is null ? null : keysOf(item, PlaceOf(place, index)))];
    }

    private static string PlaceOf(string list, int index) => string.Create(CultureInfo.InvariantCulture, $"{list}[{index}].");

    /// <summary>The keys that are set, and then the others.</summary>
    private static Dictionary<string, object?> Merge(Dictionary<string, object?> keys, JsonObject otherKeys, string place)
    {
        var merged = keys.Where(key => key.Value is not null).ToDictionary();
        foreach (var (key, value) in otherKeys)
        {
            var isNew = merged.TryAdd(key, value);
            if (!isNew)
                throw new InvalidInputException($"the site: {place}{key} is set both by its property and in OtherKeys; remove one.");
        }

        return merged;
    }
}
