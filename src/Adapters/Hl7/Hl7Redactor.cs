using System.Text.Json.Nodes;
using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Hl7;

/// <summary>What is kept of a rejected message: its shape, and the few fields that place it. Every other value is a star.</summary>
internal static class Hl7Redactor
{
    private const int MaxSegments = 40;
    private const int MaxFields = 60;

    private static readonly Dictionary<string, int[]> KeptFields = new()
    {
        ["MSH"] = [2, 3, 4, 5, 6, 7, 9, 10, 11, 12],
        ["EVN"] = [1, 2, 6],
        ["PV1"] = [2, 3, 19, 44, 45],
        ["NPU"] = [1, 2],
    };

    // Only names that are known: a line break within a field can make anything look like a segment.
    private static readonly string[] KeptNames = [.. KeptFields.Keys, "PID", "PD1", "PV2", "OBX", "MRG", "NK1", "DG1", "AL1", "IN1", "GT1"];

    /// <returns>A JSON object with a list of the redacted segments.</returns>
    public static string Redact(Hl7Message message)
    {
        var segments = new JsonArray([.. message.Segments.Take(MaxSegments).Select(RedactSegment)]);
        return new JsonObject { ["hl7"] = segments }.ToJsonString();
    }

    private static JsonNode RedactSegment(Hl7Segment segment)
    {
        var name = Array.Find(KeptNames, segment.Is);
        if (name is null)
            return "***";

        // MSH-1 is the delimiter that follows the name.
        var firstField = name == "MSH" ? 2 : 1;
        var fields = Enumerable.Range(firstField, MaxFields).Select(field => RedactField(segment, name, field));
        return $"{name}|{string.Join('|', fields)}".TrimEnd('|');
    }

    private static string RedactField(Hl7Segment segment, string segmentName, int field)
    {
        var value = segment.Raw(field).ToString();
        var isKept = KeptFields.GetValueOrDefault(segmentName, []).Contains(field) && FeedText.IsValidName(value);
        return value.Length == 0 || isKept ? value : "*";
    }
}
