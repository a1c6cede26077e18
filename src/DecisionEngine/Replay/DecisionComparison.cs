using System.Text.Json;
using System.Text.Json.Nodes;

namespace Hospital.DecisionEngine.Replay;

/// <summary>Compares decisions as JSON. Their sentences are left out, since a release may reword those under the same rules.</summary>
internal static class DecisionComparison
{
    public static bool AgreeApartFromWording(byte[] stored, byte[] recomputed)
    {
        if (stored.AsSpan().SequenceEqual(recomputed))
            return true;

        try
        {
            return JsonNode.DeepEquals(ParseWithoutWording(stored), ParseWithoutWording(recomputed));
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static JsonNode? ParseWithoutWording(byte[] json)
    {
        var root = JsonNode.Parse(json);
        RemoveWording(root);
        return root;
    }

    private static void RemoveWording(JsonNode? node)
    {
        if (node is JsonArray items)
        {
            foreach (var item in items)
                RemoveWording(item);
        }
        else if (node is JsonObject fields)
        {
            RemoveField(fields["reason"], "text");
            RemoveField(fields["fallback"], "cause");
            foreach (var field in fields)
                RemoveWording(field.Value);
        }
    }

    private static void RemoveField(JsonNode? node, string key)
    {
        if (node is JsonObject fields)
            fields.Remove(key);
    }
}
