using System.Text.Json.Nodes;
using Hospital.Host.Terminal;
using Hospital.Training.Shadow;

namespace Hospital.Host.Report;

/// <summary>A shadow evaluation for <c>--json</c>. Where history shows no waits, its observed waits are null rather than 0.</summary>
internal static class ShadowJson
{
    private static readonly string[] WaitFields = ["waitMinutes", "wait90Minutes", "withinTargetShare"];

    /// <param name="result">The evaluation.</param>
    /// <param name="tellsWaits">Every file of its history says when patients were seen.</param>
    public static JsonNode Of(ShadowResult result, bool tellsWaits)
    {
        var json = Output.ToJson(result);
        json["tellsWaits"] = tellsWaits;
        if (result.HasWaits())
            return json;

        var observed = json["observed"]!;
        observed["meanWaiting"] = null;
        foreach (var (_, figures) in observed["classes"]!.AsObject())
        {
            foreach (var field in WaitFields.Where(figures!.AsObject().ContainsKey))
                figures[field] = null;
        }

        return json;
    }
}
