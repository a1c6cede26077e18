using System.Text.Json.Nodes;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.Training.Network;

/// <summary>The changes that a user may ask a simulation about, without editing the site file.</summary>
internal static class SiteChanges
{
    /// <summary>Shifts every class's discharge hours. Nobody goes before midnight, since that would be another day.</summary>
    public static Site WithEarlierDischarges(this Site site, int hours)
    {
        var file = SiteEdits.Parse(site);
        var classes = file["units"]!.AsArray().SelectMany(unit => unit!["classes"]?.AsArray() ?? []);
        var timed = classes.Where(patients => patients!["dischargeHours"] is not null).ToList();
        if (timed.Count == 0)
            throw new InvalidInputException("no class has \"dischargeHours\", so none can be made earlier; add them to the site file.");

        foreach (var patients in timed)
        {
            var weights = patients!["dischargeHours"]!.AsArray().GetValues<double>().ToList();
            double[] shifted = [weights.Take(hours + 1).Sum(), .. weights.Skip(hours + 1), .. new double[hours]];
            patients["dischargeHours"] = new JsonArray([.. shifted.Select(weight => (JsonNode)weight)]);
        }

        return site.Reread(file, "the site with earlier discharges");
    }

    /// <summary>Adds beds that are staffed at all hours. Nurses stay as they are.</summary>
    /// <param name="site">As it is.</param>
    /// <param name="unit">One of its units.</param>
    /// <param name="areaId">Needed in a unit of several areas.</param>
    /// <param name="beds">Negative for fewer.</param>
    public static Site WithAddedBeds(this Site site, Unit unit, string? areaId, int beds)
    {
        var area = areaId is null && unit.Areas.Length == 1 ? 0 : unit.FindArea(areaId);
        if (area == Area.None)
        {
            var places = string.Join(", ", unit.Areas.Select(listed => $"{unit.Id}/{listed.Id}"));
            throw new InvalidInputException($"beds must be added to an area of unit {unit.Id}; name one of {places}.");
        }

        var file = SiteEdits.Parse(site);
        var unitJson = file["units"]![site.Units.IndexOf(unit)]!;
        JsonNode?[] owners = [unitJson, unitJson["areas"]?[area]];
        if (owners.All(owner => (owner?["beds"] ?? owner?["staffedBeds"]) is null))
            throw new InvalidInputException($"unit {unit.Id} has no limit on beds, so none can be added; give it \"beds\".");

        foreach (var owner in owners.OfType<JsonNode>())
            AddBeds(owner, beds, label: $"Added to {unit.Areas[area].Id}");

        return site.Reread(file, "the site with its beds changed");
    }

    private static void AddBeds(JsonNode owner, int beds, string label)
    {
        if (owner["beds"] is JsonArray named)
            AddNames(named, beds, label);
        else if (owner["beds"] is { } count)
            owner["beds"] = count.GetValue<double>() + beds;

        if (owner["staffedBeds"] is JsonArray hourly)
            owner["staffedBeds"] = new JsonArray([.. hourly.GetValues<double>().Select(staffed => (JsonNode)Math.Max(0, staffed + beds))]);
        else if (owner["staffedBeds"] is { } always)
            owner["staffedBeds"] = always.GetValue<double>() + beds;
    }

    private static void AddNames(JsonArray named, int beds, string label)
    {
        if (-beds > named.Count)
            throw new InvalidInputException($"{-beds} beds cannot be taken from {named.Count}; take fewer.");
        if (beds < 0)
            named.RemoveRange(named.Count + beds, -beds);

        for (var added = 0; added < beds; added++)
            named.Add((JsonNode)$"{label} {named.Count + 1}");
    }
}
