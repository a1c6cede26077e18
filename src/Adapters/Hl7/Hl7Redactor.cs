using System.Text.Json.Nodes;
using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Hl7;

/// <summary>What is kept of a rejected message: its shape, and the few fields that place it. Every other value is a star.</summary>
internal static class Hl7Redactor
{
    private const int MostSegments = 40;
    private const int MostFields = 60;

    private static readonly Dictionary<string, int[]> Shown = new()
    {
        ["MSH"] = [2, 3, 4, 5, 6, 7, 9, 10, 11, 12],
        ["EVN"] = [1, 2, 6],
        ["PV1"] = [2, 3, 19, 36, 44, 45],
        ["NPU"] = [1, 2],
    };

    // Only names that are known: a line break within a field can make anything look like a segment.
    private static readonly string[] Known = [.. Shown.Keys, "PID", "PD1", "PV2", "OBX", "MRG", "NK1", "DG1", "AL1", "IN1", "GT1"];

    public static string Of(Hl7Message message) =>
        new JsonObject { ["hl7"] = new JsonArray([.. message.Segments.Take(MostSegments).Select(Mask)]) }.ToJsonString();

    private static JsonNode Mask(Hl7Message.Segment segment)
    {
        if (Array.Find(Known, segment.Is) is not { } name)
            return "***";

        var fields = Enumerable.Range(name == "MSH" ? 2 : 1, MostFields).Select(field => segment.Raw(field).ToString() is var value
            && (value.Length == 0 || (Shown.GetValueOrDefault(name, []).Contains(field) && FeedRules.IsFit(value))) ? value : "*");
        return $"{name}|{string.Join('|', fields)}".TrimEnd('|');
    }
}
