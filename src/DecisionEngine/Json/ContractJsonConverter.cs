using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hospital.DecisionEngine.Json;

/// <summary>Gives events, decisions and statuses the JSON of the worker's messages, whatever the serializer's options.</summary>
/// <remarks>Those types name it themselves, so there is nothing to register. It is public for source-generated contexts to reach.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ContractJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        return IsNamedBy(typeToConvert);
    }

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(PlainConverter<>).MakeGenericType(typeToConvert))!;

    internal static bool IsNamedBy(Type type) => type.GetCustomAttributes(typeof(JsonConverterAttribute), inherit: false)
        is [JsonConverterAttribute attribute] && attribute.ConverterType == typeof(ContractJsonConverter);
}
