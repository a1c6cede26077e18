using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Statements;
using NodaTime.Serialization.SystemTextJson;

namespace Hospital.DecisionEngine.Journal;

/// <summary>The JSON of decisions on the wire, and of everything in the journal.</summary>
[JsonSerializable(typeof(UnitEvent))]
[JsonSerializable(typeof(Decision))]
[JsonSerializable(typeof(JournalPayload))]
[JsonSerializable(typeof(SiteSnapshot))]
[JsonSerializable(typeof(PolicyLogEntry))]
[JsonSerializable(typeof(VisitStatement))]
internal sealed partial class EngineJson : JsonSerializerContext
{
    public static EngineJson Contract { get; } = new(Configure(new JsonSerializerOptions()));

    /// <summary>Sets the conventions of every JSON document that the product writes.</summary>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.AllowOutOfOrderMetadataProperties = true;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(NodaConverters.InstantConverter);
        return options;
    }
}
