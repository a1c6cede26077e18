using System.Collections.Immutable;
using System.Text.Json;

namespace Hospital.Policies.Input;

/// <summary>A JSON value that knows its path, so that every complaint about it can say where it is.</summary>
internal readonly struct JsonCursor(JsonElement value, string path = "")
{
    public const int LongestText = 200;

    public JsonValueKind Kind => value.ValueKind;

    public JsonElement Value => value;

    /// <summary>The value under a key, or null where the key is absent or its value is null.</summary>
    public JsonCursor? this[string key] =>
        Object().TryGetProperty(key, out var child) && child.ValueKind != JsonValueKind.Null ? new JsonCursor(child, PathOf(key)) : null;

    public JsonCursor Required(string key) => this[key] ?? throw new InvalidInputException($"{PathOf(key)} is missing; it is required.");

    public IReadOnlyList<string> Keys()
    {
        var keys = new List<string>();
        foreach (var property in Object().EnumerateObject())
            keys.Add(Decode(property, static p => p.Name));
        return keys;
    }

    /// <summary>Refuses any key but the known ones.</summary>
    public JsonCursor Only(params string[] known)
    {
        foreach (var property in Object().EnumerateObject())
        {
            if (!known.Any(property.NameEquals))
            {
                var key = Decode(property, static p => p.Name);
                throw Error($"has the unknown key {MessageText.Quote(key)}; {MessageText.Suggest(key, known)}");
            }
        }

        return this;
    }

    /// <summary>Text without the spaces around it. A number counts as text, because feeds send class 3 both ways.</summary>
    public string Text() => TextOrNull() ?? throw Error("is empty; it needs a value.");

    public string? TextOrNull()
    {
        var text = Kind switch
        {
            JsonValueKind.String => Decode(value, static v => v.GetString()!).Trim(),
            JsonValueKind.Number => value.GetRawText(),
            _ => throw Mismatch("text"),
        };
        if (text.Length > LongestText)
            throw Error($"has {text.Length} characters; the limit is {LongestText}.");
        if (text.AsSpan().ContainsAnyInRange('\0', '\u001F'))
            throw Error("holds a control character; remove it.");
        return text.Length == 0 ? null : text;
    }

    public bool Flag() => Kind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : throw Mismatch("true or false");

    public double Number(double least = 0, double most = 1e9)
    {
        var number = Kind == JsonValueKind.Number && value.TryGetDouble(out var read) ? read : throw Mismatch("a number");
        return number < least ? throw Mismatch($"{MessageText.Number(least)} or more")
            : number > most ? throw Mismatch($"at most {MessageText.Number(most)}")
            : number;
    }

    public double Positive(double most = 1e9) =>
        Kind == JsonValueKind.Number && value.TryGetDouble(out var read) && read <= 0 ? throw Mismatch("above 0") : Number(1e-6, most);

    public int Whole(int least, int most) => Number(least, most) is var number && double.IsInteger(number)
        ? (int)number
        : throw Mismatch("a whole number");

    public ImmutableArray<T> Items<T>(int most, Func<JsonCursor, T> read)
    {
        var length = Kind == JsonValueKind.Array ? value.GetArrayLength() : throw Mismatch("a list");
        if (length > most)
            throw Error($"has {length} items; the limit is {most}.");

        var items = ImmutableArray.CreateBuilder<T>(length);
        foreach (var item in value.EnumerateArray())
            items.Add(read(new JsonCursor(item, $"{path}[{items.Count}]")));
        return items.MoveToImmutable();
    }

    public InvalidInputException Error(string complaint) => new($"{(path.Length == 0 ? "the top level" : path)} {complaint}");

    public InvalidInputException Mismatch(string wanted) => Error($"is {Shown()}; it must be {wanted}.");

    public InvalidInputException Unknown(string what, IEnumerable<string> known) =>
        Error($"is {Shown()}, which is not {what}; {MessageText.Suggest(Text(), known)}");

    private JsonElement Object() =>
        Kind == JsonValueKind.Object ? value : throw Error($"is {KindName()}; it must be an object, in braces.");

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private string Shown() => Kind switch
    {
        JsonValueKind.String => MessageText.Quote(Decode(value, static v => v.GetString()!)),
        JsonValueKind.Number when value.GetRawText() is { Length: < 40 } digits => digits,
        _ => KindName(),
    };

    private string KindName() => Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => "text",
        JsonValueKind.Number => "a number",
        _ => value.GetRawText(),
    };

    // JsonDocument checks a string's encoding only when the string is read.
    private string Decode<T>(T source, Func<T, string> read)
    {
        try
        {
            return read(source);
        }
        catch (InvalidOperationException)
        {
            throw Error("is not valid Unicode; send it as UTF-8.");
        }
    }
}
