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

        PolicyCatalogue.Checked(kind, name);
        var file = Parse(site);
        foreach (var (index, each) in site.Units.Index())
        {
            if ((unit ?? each.Id) == each.Id && each.Choice(kind).Name != name)
                file["units"]![index]![kind.Word()] = Renamed(file["units"]![index]![kind.Word()] as JsonObject, name);
        }

        return SiteReader.Read(file.ToJsonString(), "the site file");
    }

    private static JsonObject Renamed(JsonObject? choice, string name) => new(
        (choice ?? []).Where(option => PolicyChoice.MoveKeys.Contains(option.Key))
            .Select(option => KeyValuePair.Create(option.Key, option.Value?.DeepClone())).Prepend(new("policy", name)));
}
