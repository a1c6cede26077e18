using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Json;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Statements;

namespace Hospital.DecisionEngine.Journal;

/// <summary>The JSON of decisions on the wire, and of everything in the journal.</summary>
/// <remarks>It is not source-generated, since a generator cannot set <see cref="ContractJsonConverter"/> aside.</remarks>
internal sealed class EngineJson
{
    private readonly JsonSerializerOptions _options = Configure(new JsonSerializerOptions());

    private EngineJson() => _options.MakeReadOnly();

    public static EngineJson Contract { get; } = new();

    public JsonTypeInfo<UnitEvent> UnitEvent => field ??= Of<UnitEvent>();

    public JsonTypeInfo<Decision> Decision => field ??= Of<Decision>();

    public JsonTypeInfo<JournalPayload> JournalPayload => field ??= Of<JournalPayload>();

    public JsonTypeInfo<SiteSnapshot> SiteSnapshot => field ??= Of<SiteSnapshot>();

    public JsonTypeInfo<PolicyLogEntry> PolicyLogEntry => field ??= Of<PolicyLogEntry>();

    public JsonTypeInfo<VisitStatement> VisitStatement => field ??= Of<VisitStatement>();

    /// <summary>Sets the conventions of every JSON document that the product writes.</summary>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options) => JsonConventions.Apply(options);

    private JsonTypeInfo<T> Of<T>() => (JsonTypeInfo<T>)_options.GetTypeInfo(typeof(T));
}
