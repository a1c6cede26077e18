using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using NodaTime.Serialization.SystemTextJson;

namespace Hospital.DecisionEngine.Json;

/// <summary>What every JSON document that the product writes has in common.</summary>
internal static class JsonConventions
{
    public static JsonSerializerOptions Apply(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.AllowOutOfOrderMetadataProperties = true;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(NodaConverters.InstantConverter);
        options.Converters.Add(new ByProperties());
        options.TypeInfoResolver = (options.TypeInfoResolver ?? new DefaultJsonTypeInfoResolver()).WithAddedModifier(AddSubtypes);
        return options;
    }

    private static void AddSubtypes(JsonTypeInfo contract)
    {
        if (!contract.Type.IsDefined(typeof(SubtypeAttribute), inherit: false))
            return;

        contract.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = Subtypes.Key };
        foreach (var subtype in Subtypes.Of(contract.Type))
            contract.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(subtype.Type, subtype.Name));
    }

    /// <summary>Sets <see cref="ContractJsonConverter"/> aside, since it is these conventions that it calls on.</summary>
    private sealed class ByProperties : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => ContractJsonConverter.IsNamedBy(typeToConvert);

        // A blank contract has the built-in converter, whatever the type's attributes say.
        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            JsonTypeInfo.CreateJsonTypeInfo(typeToConvert, new JsonSerializerOptions()).Converter;
    }
}
