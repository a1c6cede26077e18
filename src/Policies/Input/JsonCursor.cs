using System.Collections.Immutable;
using System.Text.Json;

namespace Hospital.Policies.Input;

/// <summary>A JSON value that knows its path, so that every complaint about it can say where it is.</summary>
/// <remarks>Each method that reads the value throws <see cref="InvalidInputException"/> if it is not what was asked for.</remarks>
internal readonly struct JsonCursor(JsonElement value, string path = "")
{
    /// <summary>In characters.</summary>
    public const int MaxTextLength = 200;

    private const double DefaultMaxNumber = 1e9;
    private const double MinPositive = 1e-6;
    private const int MaxDigitsShown = 39;

    public JsonValueKind Kind => value.ValueKind;

    public JsonElement Value => value;

    /// <summary>The value under a key, or null where the key is absent or its value is null.</summary>
    public JsonCursor? this[string key]
    {
        get
        {
            if (!AsObject().TryGetProperty(key, out var child) || child.ValueKind == JsonValueKind.Null)
                return null;

            return new JsonCursor(child, PathOf(key));
        }
    }

    public JsonCursor Required(string key) => this[key] ?? throw new InvalidInputException($"{PathOf(key)} is missing; it is required.");

    public IReadOnlyList<string> Keys()
    {
        var keys = new List<string>();
        foreach (var property in AsObject().EnumerateObject())
            keys.Add(DecodeName(property));

        return keys;
    }

    /// <summary>Refuses any key but the known ones.</summary>
    public JsonCursor AllowOnly(params string[] known)
    {
        foreach (var property in AsObject().EnumerateObject())
        {
            if (known.Any(property.NameEquals))
                continue;

            var key = DecodeName(property);
            throw Error($"has the unknown key {MessageText.Quote(key)}; {MessageText.Suggest(key, known)}");
        }

        return this;
    }

    /// <summary>Text without the spaces around it. A number counts as text, because feeds send class 3 both ways.</summary>
    public string Text() => TextOrNull() ?? throw Error("is empty; it needs a value.");

    /// <summary>As <see cref="Text"/>, but null where the text is empty.</summary>
    public string? TextOrNull()
    {
        var text = Kind switch
        {
            JsonValueKind.String => DecodeString().Trim(),
            JsonValueKind.Number => value.GetRawText(),
            _ => throw Mismatch("text"),
        };

        if (text.Length > MaxTextLength)
            throw Error($"has {text.Length} characters; the limit is {MaxTextLength}.");
        if (text.AsSpan().ContainsAnyInRange('\0', '\u001F'))
            throw Error("holds a control character; remove it.");

        return text.Length == 0 ? null : text;
    }

    public bool Flag() => Kind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => throw Mismatch("true or false"),
    };

    /// <summary>A number within bounds, both of which are allowed.</summary>
    public double Number(double min = 0, double max = DefaultMaxNumber)
    {
        var number = AsNumber();
        if (number < min)
            throw Mismatch($"{MessageText.Number(min)} or more");
        if (number > max)
            throw Mismatch($"at most {MessageText.Number(max)}");

        return number;
    }

    public double PositiveNumber(double max = DefaultMaxNumber)
    {
        if (AsNumber() <= 0)
            throw Mismatch("above 0");

        return Number(MinPositive, max);
    }

    public int WholeNumber(int min, int max)
    {
        var number = Number(min, max);
        if (!double.IsInteger(number))
            throw Mismatch("a whole number");

        return (int)number;
    }

    /// <summary>Reads each item of a list that holds no more than so many.</summary>
    public ImmutableArray<T> Items<T>(int max, Func<JsonCursor, T> read)
    {
        if (Kind != JsonValueKind.Array)
            throw Mismatch("a list");

        var length = value.GetArrayLength();
        if (length > max)
            throw Error($"has {length} items; the limit is {max}.");

        var items = ImmutableArray.CreateBuilder<T>(length);
        foreach (var element in value.EnumerateArray())
        {
            var item = new JsonCursor(element, $"{path}[{items.Count}]");
            items.Add(read(item));
        }

        return items.MoveToImmutable();
    }

    /// <param name="complaint">The rest of a sentence that starts with the path.</param>
    public InvalidInputException Error(string complaint)
    {
        var subject = path.Length == 0 ? "the top level" : path;
        return new InvalidInputException($"{subject} {complaint}");
    }

    /// <param name="wanted">What the value must be, such as "a list".</param>
    public InvalidInputException Mismatch(string wanted) => Error($"is {DescribeValue()}; it must be {wanted}.");

    /// <param name="what">What the value should have named, such as "a class of this unit".</param>
    /// <param name="known">The names that it could have been.</param>
    public InvalidInputException Unknown(string what, IEnumerable<string> known) =>
        Error($"is {DescribeValue()}, which is not {what}; {MessageText.Suggest(Text(), known)}");

    private JsonElement AsObject()
    {
        if (Kind != JsonValueKind.Object)
            throw Error($"is {DescribeKind()}; it must be an object, in braces.");

        return value;
    }

    private double AsNumber()
    {
        if (Kind != JsonValueKind.Number || !value.TryGetDouble(out var number))
            throw Mismatch("a number");

        return number;
    }

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    private string DescribeValue() => Kind switch
    {
        JsonValueKind.String => MessageText.Quote(DecodeString()),
        JsonValueKind.Number when value.GetRawText().Length <= MaxDigitsShown => value.GetRawText(),
        _ => DescribeKind(),
    };

    private string DescribeKind() => Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => "text",
        JsonValueKind.Number => "a number",
        _ => value.GetRawText(),
    };

    private string DecodeName(JsonProperty property) => Decode(property, static source => source.Name);

    private string DecodeString() => Decode(value, static source => source.GetString()!);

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
