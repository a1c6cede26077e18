using System.Text;
using System.Text.Json;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;

namespace Hospital.DecisionEngine.Intake;

/// <summary>Reads a message body or a line: one event, an array of them, or either in MassTransit's envelope.</summary>
internal static class JsonMessage
{
    public const int MostBytes = 4 << 20;
    public const int MostEvents = 10_000;

    private static readonly JsonDocumentOptions Syntax = new() { MaxDepth = 32 };

    /// <summary>Adds a reading for each event.</summary>
    /// <returns>Why the body as a whole could not be read, if it could not.</returns>
    public static RejectedMessage? Read(ReadOnlyMemory<byte> body, EventReader reader, List<ParsedMessage> readings)
    {
        if (body.Length > MostBytes)
            return new RejectedMessage($"the message is over the limit of {MostBytes >> 20} MB; send fewer events at a time.");
        if (body.Span.StartsWith(Encoding.UTF8.Preamble))
            body = body[Encoding.UTF8.Preamble.Length..];
        if (body.Span.Trim(" \t\r\n"u8).IsEmpty)
            return new RejectedMessage("the message is empty; send an event as JSON.");

        try
        {
            using var document = JsonDocument.Parse(body, Syntax);
            var root = Unwrap(document.RootElement);
            if (root.ValueKind != JsonValueKind.Array)
                readings.Add(reader.Read(root));
            else if (root.GetArrayLength() <= MostEvents)
                readings.AddRange(root.EnumerateArray().Select(reader.Read));
            else
                return new RejectedMessage($"the message is over the limit of {MessageText.Count(MostEvents, "event")}; send fewer at a time.");
            return null;
        }
        catch (JsonException error)
        {
            // The parser's own message quotes the text, which may be anything.
            var line = error.LineNumber > 0 ? $"line {error.LineNumber + 1}, " : "";
            return new RejectedMessage(
                $"the JSON is malformed, or nested over {Syntax.MaxDepth} deep, at {line}byte {error.BytePositionInLine + 1}.");
        }
        catch (InvalidOperationException)
        {
            return new RejectedMessage("a key is not valid Unicode; send it as UTF-8.");
        }
    }

    private static JsonElement Unwrap(JsonElement root) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty("messageType"u8, out _) && !root.TryGetProperty("type"u8, out _)
            && root.TryGetProperty("message"u8, out var message) ? message : root;
}
