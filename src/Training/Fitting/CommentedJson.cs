using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.Training.Fitting;

/// <summary>Writes JSON for a person to edit: comments above their keys, small things on one line, and long lists in rows of 24.</summary>
internal sealed class CommentedJson
{
    private const int Row = 24;
    private static readonly JsonSerializerOptions Options = EngineJson.Configure(new JsonSerializerOptions());

    private readonly Dictionary<JsonObject, Dictionary<string, string>> _comments = [];

    /// <summary>A comment on a key that is absent goes at the end of its object.</summary>
    public void Comment(JsonObject owner, string key, string text)
    {
        _comments.TryAdd(owner, []);
        _comments[owner][key] = text;
    }

    public string Write(JsonObject root, IEnumerable<string> header)
    {
        var text = new StringBuilder().AppendJoin("", header.Select(line => $"// {MessageText.Printable(line)}".TrimEnd() + "\n"));
        Write(text, root, "");
        return text.Append('\n').ToString();
    }

    private static string Inline(JsonNode? node) => node switch
    {
        JsonObject fields => $"{{ {string.Join(", ", fields.Select(field => $"{Inline(field.Key)}: {Inline(field.Value)}"))} }}",
        JsonArray items => $"[{string.Join(", ", items.Select(Inline))}]",
        _ => node?.ToJsonString(Options) ?? "null",
    };

    private bool IsSmall(JsonNode? node) => node switch
    {
        JsonObject fields => !_comments.ContainsKey(fields) && fields.Count <= 6
            && fields.All(field => field.Value is not JsonObject && IsSmall(field.Value)),
        JsonArray items => items.Count <= Row && items.All(item => item is JsonValue),
        _ => true,
    };

    private void Write(StringBuilder text, JsonNode? node, string indent)
    {
        var inner = indent + "  ";
        if (IsSmall(node))
        {
            text.Append(Inline(node));
        }
        else if (node is JsonObject fields)
        {
            // The lists of units, areas and classes are long, so the short keys come first.
            var comments = _comments.GetValueOrDefault(fields) ?? [];
            text.Append("{\n");
            foreach (var (index, (key, value)) in fields
                .OrderBy(field => field.Value is JsonArray { Count: > 0 } list && list[0] is JsonObject).Index())
            {
                text.Append(comments.TryGetValue(key, out var comment) ? $"{inner}// {comment}\n" : "")
                    .Append(inner).Append(Inline(key)).Append(": ");
                Write(text, value, inner);
                text.Append(index + 1 < fields.Count ? ",\n" : "\n");
            }

            text.AppendJoin(
                "", comments.Where(comment => !fields.ContainsKey(comment.Key)).Select(comment => $"{inner}// {comment.Value}\n"))
                .Append(indent).Append('}');
        }
        else
        {
            var items = node!.AsArray();
            foreach (var (index, row) in items.Chunk(items[0] is JsonValue ? Row : 1).Index())
            {
                text.Append(index == 0 ? "[\n" : ",\n").Append(inner);
                if (row is [JsonObject one])
                    Write(text, one, inner);
                else
                    text.AppendJoin(", ", row.Select(Inline));
            }

            text.Append('\n').Append(indent).Append(']');
        }
    }
}
