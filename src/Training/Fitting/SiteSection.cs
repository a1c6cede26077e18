using System.Text.Json.Nodes;

namespace Hospital.Training.Fitting;

/// <summary>A unit, area or class in a site file that is being fitted.</summary>
/// <param name="UnitId">The unit, or the one that it is in.</param>
/// <param name="Id">Of the area or class; null for the unit itself.</param>
/// <param name="Json">Its object in the file.</param>
/// <param name="Writer">Takes the comment on each estimate.</param>
/// <param name="Estimates">Lists each estimate, for the whole file.</param>
internal sealed record SiteSection(string UnitId, string? Id, JsonObject Json, CommentedJson Writer, List<FittedValue> Estimates)
{
    public bool States(string key) => Json[key] is not null;

    /// <summary>One of a unit's areas or classes.</summary>
    public SiteSection Child(string listKey, int index, string id) => this with { Id = id, Json = Json[listKey]![index]!.AsObject() };

    /// <summary>Writes an estimate, with the sample behind it as a comment.</summary>
    public void Set(string key, JsonNode value, string summary, string basis)
    {
        Json[key] = value;
        Writer.Comment(Json, key, basis);
        Estimates.Add(new FittedValue(UnitId, Id, key, summary, basis));
    }

    /// <summary>Says why the history gives no value for a key.</summary>
    public void ExplainAbsence(string key, string summary, string basis)
    {
        Writer.Comment(Json, key, $"No {key}: {basis}");
        Estimates.Add(new FittedValue(UnitId, Id, key, summary, basis));
    }
}
