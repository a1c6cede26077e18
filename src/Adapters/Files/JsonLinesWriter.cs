using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Files;

/// <summary>Writes events and decisions as they are sent, one to a line.</summary>
internal static class JsonLinesWriter
{
    public static void Write(Stream stream, UnitEvent unitEvent) => WriteLine(stream, unitEvent, EngineJson.Contract.UnitEvent);

    public static void Write(Stream stream, Decision decision) => WriteLine(stream, decision, EngineJson.Contract.Decision);

    private static void WriteLine<T>(Stream stream, T value, JsonTypeInfo<T> type)
    {
        stream.Write(JsonSerializer.SerializeToUtf8Bytes(value, type));
        stream.WriteByte((byte)'\n');
    }
}
