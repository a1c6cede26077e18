using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Hospital.Policies.Input;

namespace Hospital.DecisionEngine.Json;

/// <summary>Reads and writes one public type by <see cref="PlainJson"/>, and not by the caller's options.</summary>
internal sealed class PlainConverter<T> : JsonConverter<T>
    where T : class
{
    private readonly SubtypeAttribute[] _subtypes = Subtypes.Of(typeof(T));

    /// <summary>Only the head of a family writes <c>type</c>.</summary>
    private readonly JsonTypeInfo _writtenAs = PlainJson.Options.GetTypeInfo(Subtypes.HeadOf(typeof(T)));

    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var type = _subtypes.Length == 0 ? typeof(T) : SubtypeNamed(Subtypes.NameIn(reader));
        return (T?)JsonSerializer.Deserialize(ref reader, type, PlainJson.Options);
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, _writtenAs);

    /// <summary>A class that is asked for by name needs no <c>type</c>: the decisions within a unit's status have none.</summary>
    private Type SubtypeNamed(string? name)
    {
        if (name is null && !typeof(T).IsAbstract)
            return typeof(T);

        if (Array.Find(_subtypes, subtype => subtype.Name == name) is { } found)
            return found.Type;

        var given = name is null ? "missing" : MessageText.Quote(name);
        var known = string.Join(", ", _subtypes.Select(subtype => subtype.Name));
        throw new JsonException($"{Subtypes.Key} is {given}; to be read as {typeof(T).Name}, it must be one of: {known}.");
    }
}
