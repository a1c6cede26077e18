using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.Training.Fitting;

/// <summary>Writes JSON for a person to edit: comments above their keys, small things on one line, and long lists in rows of 24.</summary>
internal sealed class CommentedJson
{
    // A day of hourly values.
    private const int ValuesPerRow = 24;
    private const int MaxFieldsOnOneLine = 6;
    private const string IndentStep = "  ";
    private static readonly JsonSerializerOptions Options = EngineJson.Configure(new JsonSerializerOptions());

    // By object, then by key.
    private readonly Dictionary<JsonObject, Dictionary<string, string>> _comments = [];

    /// <summary>A comment on a key that is absent goes at the end of its object.</summary>
    public void Comment(JsonObject owner, string key, string text)
    {
        _comments.TryAdd(owner, []);
        _comments[owner][key] = text;
    }

    public string Write(JsonObject root, IEnumerable<string> header)
    {
        var text = new StringBuilder();
        foreach (var line in header)
        {
            var comment = $"// {MessageText.Printable(line)}".TrimEnd();
            text.Append(comment).Append('\n');
        }

        WriteNode(text, root, indent: "");
        return text.Append('\n').ToString();
    }

    private static string OnOneLine(JsonNode? node) => node switch
    {
        null => "null",
        JsonObject fields => $"{{ {string.Join(", ", fields.Select(FieldOnOneLine))} }}",
        JsonArray items => $"[{string.Join(", ", items.Select(OnOneLine))}]",
        _ => node.ToJsonString(Options),
    };

    private static string FieldOnOneLine(KeyValuePair<string, JsonNode?> field) => $"{OnOneLine(field.Key)}: {OnOneLine(field.Value)}";

    private static bool IsListOfObjects(JsonNode? node) => node is JsonArray and [JsonObject, ..];

    private static void WriteComment(StringBuilder text, string comment, string indent) =>
        text.Append(indent).Append("// ").Append(comment).Append('\n');

    private bool FitsOnOneLine(JsonNode? node) => node switch
    {
        JsonObject fields when _comments.ContainsKey(fields) || fields.Count > MaxFieldsOnOneLine => false,
        JsonObject fields => fields.All(field => field.Value is not JsonObject && FitsOnOneLine(field.Value)),
        JsonArray items => items.Count <= ValuesPerRow && items.All(item => item is JsonValue),
        _ => true,
    };

    private void WriteNode(StringBuilder text, JsonNode? node, string indent)
    {
        if (FitsOnOneLine(node))
            text.Append(OnOneLine(node));
        else if (node is JsonObject fields)
            WriteObject(text, fields, indent);
        else
            WriteArray(text, node!.AsArray(), indent);
    }

    private void WriteObject(StringBuilder text, JsonObject fields, string indent)
    {
        var innerIndent = indent + IndentStep;
        var comments = _comments.GetValueOrDefault(fields) ?? [];
        text.Append("{\n");

        // The lists of units, areas and classes are long, so the short keys come first.
        var shortFirst = fields.OrderBy(field => IsListOfObjects(field.Value));
        foreach (var (index, (key, value)) in shortFirst.Index())
        {
            if (comments.TryGetValue(key, out var comment))
                WriteComment(text, comment, innerIndent);

            text.Append(innerIndent).Append(OnOneLine(key)).Append(": ");
            WriteNode(text, value, innerIndent);
            text.Append(index + 1 < fields.Count ? ",\n" : "\n");
        }

        foreach (var (key, comment) in comments)
        {
            if (!fields.ContainsKey(key))
                WriteComment(text, comment, innerIndent);
        }

        text.Append(indent).Append('}');
    }

    private void WriteArray(StringBuilder text, JsonArray items, string indent)
    {
        var innerIndent = indent + IndentStep;
        var itemsPerRow = items[0] is JsonValue ? ValuesPerRow : 1;
        foreach (var (index, row) in items.Chunk(itemsPerRow).Index())
        {
            text.Append(index == 0 ? "[\n" : ",\n").Append(innerIndent);
            if (row is [JsonObject fields])
                WriteNode(text, fields, innerIndent);
            else
                text.AppendJoin(", ", row.Select(OnOneLine));
        }

        text.Append('\n').Append(indent).Append(']');
    }
}
