using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Hospital.DecisionEngine.Json;

/// <summary>How the public types are read and written for an embedder, whose JSON is not trusted as the journal's is.</summary>
internal static class PlainJson
{
    public static JsonSerializerOptions Options { get; } = CreateOptions();

    private static JsonSerializerOptions CreateOptions()
    {
        var options = new JsonSerializerOptions
        {
            PropertyNameCaseInsensitive = true,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new OffsetTimeConverter(), new JsonStringEnumConverter(namingPolicy: null, allowIntegerValues: false) },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RefuseNullItems, ApplyPlainForm } },
        };
        JsonConventions.Apply(options).MakeReadOnly();
        return options;
    }

    private static void ApplyPlainForm(JsonTypeInfo contract) => contract.Type.GetCustomAttribute<PlainFormAttribute>()?.Apply(contract);

    private static void RefuseNullItems(JsonTypeInfo contract)
    {
        if (contract.Kind != JsonTypeInfoKind.Enumerable)
            return;

        contract.OnDeserialized = list =>
        {
            if (((IEnumerable)list).Cast<object?>().Contains(null))
                throw new JsonException("A list holds null; leave that item out.");
        };
    }
}
