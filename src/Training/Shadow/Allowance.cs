using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.Policies.Sites;

namespace Hospital.Training.Shadow;

/// <summary>A modest allowance of holds and overflow, for a unit whose site file allows neither.</summary>
internal static class Allowance
{
    /// <summary>An area may hold one bed for so many that it has, and at least one.</summary>
    private const int BedsPerHeldBed = 5;
    private const int MaxHeldBeds = 2;

    /// <summary>Where a class has no cost of overflow, it is taken to be as bad as so many hours of its waiting.</summary>
    private const double HoursThatOverflowCosts = 1;

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The unit with the allowance. It still allows nothing if no area is shared and none could take guests.</summary>
    public static Unit For(Unit unit)
    {
        var areas = unit.Areas.Select(area => area with { HoldUpTo = HeldBeds(unit, area), Overflow = [.. Guests(unit, area)] }).ToList();
        var classes = unit.Classes.Select(
            (patients, index) => areas.Exists(area => area.TakesAsOverflow(index)) ? WithOverflowCost(patients) : patients);
        return unit with { Areas = [.. areas], Classes = [.. classes] };
    }

    /// <summary>What to merge, by id, into the unit in its site file.</summary>
    public static List<string> SiteFileLines(Unit allowed)
    {
        var guests = allowed.Classes.Where((_, index) => allowed.OverflowAreasOf(index).Any());
        var changedAreas = allowed.Areas.Where(area => area.HoldUpTo > 0 || !area.Overflow.IsEmpty);
        return
        [
            .. ListOf("areas", [.. changedAreas.Select(area => ToJson(allowed, area))]),
            .. ListOf("classes", [.. guests.Select(patients => new JsonObject { ["id"] = patients.Id, ["cost"] = ToJson(patients.Cost) })]),
            $"\"priority\": \"{ShadowPolicies.BedValue}\"",
        ];
    }

    /// <summary>A bed is worth keeping only from a class that may be kept waiting, and for a more urgent one.</summary>
    private static int HeldBeds(Unit unit, Area area)
    {
        var beds = area.Beds.Count ?? unit.Beds.Count ?? Unit.MaxBeds;
        var isShared = area.Classes.Order().Skip(1).Any(patientClass => !unit.Classes[patientClass].Protected);
        return isShared && beds > 1 ? Math.Clamp(beds / BedsPerHeldBed, 1, MaxHeldBeds) : 0;
    }

    /// <summary>The classes next to its own in urgency. Nobody protected is sent, and an area for the protected takes no guests.</summary>
    private static IEnumerable<int> Guests(Unit unit, Area area)
    {
        if (area.Classes.All(own => unit.Classes[own].Protected))
            return [];

        var others = Enumerable.Range(0, unit.Classes.Length).Where(other => !area.Takes(other) && !unit.Classes[other].Protected);
        return others.Where(other => area.Takes(other - 1) || area.Takes(other + 1));
    }

    private static PatientClass WithOverflowCost(PatientClass patients) => patients.Cost.Overflow > 0
        ? patients
        : patients with { Cost = patients.Cost with { Overflow = HoursThatOverflowCosts * patients.Cost.Waiting } };

    private static IEnumerable<string> ListOf(string key, List<JsonObject> items)
    {
        if (items.Count == 0)
            return [];

        var lines = items.Select((item, index) => $"  {item.ToJsonString(Readable)}{(index < items.Count - 1 ? "," : "")}");
        return [$"\"{key}\": [", .. lines, "],"];
    }

    private static JsonObject ToJson(Unit unit, Area area)
    {
        var json = new JsonObject { ["id"] = area.Id };
        if (area.HoldUpTo > 0)
            json["holdUpTo"] = area.HoldUpTo;
        if (area.Overflow.IsEmpty)
            return json;

        json["classes"] = IdsOf(area.Classes);
        json["overflow"] = IdsOf(area.Overflow);
        return json;

        JsonArray IdsOf(IEnumerable<int> classes) => new([.. classes.Select(index => (JsonNode)unit.Classes[index].Id)]);
    }

    /// <summary>All of it, since a stated cost takes no defaults.</summary>
    private static JsonObject ToJson(Cost cost)
    {
        var parts = new OrderedDictionary<string, double>
        {
            ["waiting"] = cost.Waiting,
            ["inBed"] = cost.InBed,
            ["leaving"] = cost.Leaving,
            ["late"] = cost.Late,
            ["blocked"] = cost.Blocked,
            ["overflow"] = cost.Overflow,
        };
        var charged = parts.Where(part => part.Value != 0);
        var json = new JsonObject(charged.Select(part => KeyValuePair.Create(part.Key, (JsonNode?)part.Value)));
        if (cost.Exponent != 1)
            json["exponent"] = cost.Exponent;

        return json;
    }
}
