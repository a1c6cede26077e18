using System.Text.Json.Nodes;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.SiteFiles;

/// <summary>Changes a site by way of its file, so that the text that the journal keeps is always the site that runs.</summary>
internal static class SiteEdits
{
    public static JsonObject Parse(Site site) => JsonNode.Parse(site.Text, documentOptions: JsonFile.Syntax)!.AsObject();

    /// <summary>
    /// Sets a policy in one unit, or in all. A unit that names it already keeps its options, and any keeps its limits on moves.
    /// </summary>
    public static Site WithPolicy(this Site site, PolicyKind kind, string? name, string? unit = null)
    {
        if (name is null)
            return site;

        PolicyCatalogue.RequireKnown(kind, name);
        var file = Parse(site);
        foreach (var (index, siteUnit) in site.Units.Index())
        {
            var isChosen = unit is null || unit == siteUnit.Id;
            if (!isChosen || siteUnit.Choice(kind).Name == name)
                continue;

            var unitJson = file["units"]![index]!;
            unitJson[kind.Word()] = ChoiceKeepingMoveLimits(name, previous: unitJson[kind.Word()] as JsonObject);
        }

        return SiteReader.Read(file.ToJsonString(), "the site file");
    }

    private static JsonObject ChoiceKeepingMoveLimits(string name, JsonObject? previous)
    {
        var choice = new JsonObject { ["policy"] = name };
        foreach (var (key, value) in previous ?? [])
        {
            if (PolicyChoice.MoveLimitKeys.Contains(key))
                choice[key] = value?.DeepClone();
        }

        return choice;
    }
}
