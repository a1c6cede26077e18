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

        if (site.CustomRules.Find(name)?.Kind != kind)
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

        return site.Reread(file, "the site file");
    }

    /// <summary>The site that an edited copy of its file describes, with the same custom policies.</summary>
    public static Site Reread(this Site site, JsonNode file, string source) =>
        SiteReader.Read(file.ToJsonString(), source).WithCustomRules(site.CustomRules);

    /// <summary>Gives a site more custom policies. They run only in the units that name them.</summary>
    /// <exception cref="InvalidInputException">Two have one name, or a unit names one for the other kind of decision.</exception>
    public static Site AddCustomRules(this Site site, IReadOnlyList<CustomRule> rules)
    {
        foreach (var rule in rules)
        {
            var otherKind = rule.Kind == PolicyKind.Priority ? PolicyKind.Staffing : PolicyKind.Priority;
            if (site.Units.FirstOrDefault(unit => unit.Choice(otherKind).Name == rule.Name) is { } misnaming)
            {
                throw new InvalidInputException(
                    $"unit {misnaming.Id} has {rule.Name} for its {otherKind.Word()}, but that is a {rule.Kind.Word()} policy; move it.");
            }
        }

        return rules.Count == 0 ? site : site.WithCustomRules(site.CustomRules.With(rules));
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
