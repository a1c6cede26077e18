using System.Reflection;
using System.Text.Json;

namespace Hospital.DecisionEngine.Json;

/// <summary>Tells the classes of a family of messages apart.</summary>
internal static class Subtypes
{
    public const string Key = "type";

    /// <summary>The listed classes that are <paramref name="type"/>, or derive from it. None if it is of no family.</summary>
    public static SubtypeAttribute[] Of(Type type) =>
        [.. type.GetCustomAttributes<SubtypeAttribute>(inherit: true).Where(subtype => subtype.Type.IsAssignableTo(type))];

    /// <summary>The class at the head of a type's family, or else the type itself.</summary>
    public static Type HeadOf(Type type) => type.BaseType is { } parent && parent.IsDefined(typeof(SubtypeAttribute), inherit: true)
        ? HeadOf(parent)
        : type;

    /// <summary>The <c>type</c> of the object at which the reader stands, wherever in it that is; null if it has none.</summary>
    /// <param name="reader">A copy, so the caller's does not move.</param>
    public static string? NameIn(Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException("The message is not an object, in braces.");

        string? name = null;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isKey = reader.ValueTextEquals(Key);
            reader.Read();
            if (isKey)
                name = reader.TokenType == JsonTokenType.String ? reader.GetString() : throw new JsonException($"{Key} is not text.");

            reader.TrySkip();
        }

        return name;
    }
}
