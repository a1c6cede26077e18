using System.Text;
using System.Text.Json;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;

namespace Hospital.DecisionEngine.Intake;

/// <summary>Reads a message body or a line: one event, an array of them, or either in MassTransit's envelope.</summary>
internal static class JsonMessage
{
    public const int MaxBytes = MaxMegabytes * 1024 * 1024;

    private const int MaxMegabytes = 4;
    private const int MaxEvents = 10_000;

    private static readonly JsonDocumentOptions Syntax = new() { MaxDepth = 32 };

    /// <summary>Adds to <paramref name="messages"/> an event or a rejection for each item of the body.</summary>
    /// <returns>Why the body as a whole could not be read, if it could not.</returns>
    public static RejectedMessage? Read(ReadOnlyMemory<byte> body, EventReader reader, List<ParsedMessage> messages)
    {
        if (body.Length > MaxBytes)
            return new RejectedMessage($"the message is over the limit of {MaxMegabytes} MB; send fewer events at a time.");

        var json = WithoutByteOrderMark(body);
        if (json.Span.Trim(" \t\r\n"u8).IsEmpty)
            return new RejectedMessage("the message is empty; send an event as JSON.");

        try
        {
            using var document = JsonDocument.Parse(json, Syntax);
            return ReadEvents(WithoutEnvelope(document.RootElement), reader, messages);
        }
        catch (JsonException error)
        {
            return Malformed(error);
        }
        catch (InvalidOperationException)
        {
            return new RejectedMessage("a key is not valid Unicode; send it as UTF-8.");
        }
    }

    private static ReadOnlyMemory<byte> WithoutByteOrderMark(ReadOnlyMemory<byte> body)
    {
        var mark = Encoding.UTF8.Preamble;
        return body.Span.StartsWith(mark) ? body[mark.Length..] : body;
    }

    private static JsonElement WithoutEnvelope(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
            return root;

        var isEnvelope = root.TryGetProperty("messageType"u8, out _) && !root.TryGetProperty("type"u8, out _);
        return isEnvelope && root.TryGetProperty("message"u8, out var content) ? content : root;
    }

    private static RejectedMessage? ReadEvents(JsonElement json, EventReader reader, List<ParsedMessage> messages)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            messages.Add(reader.Read(json));
            return null;
        }

        if (json.GetArrayLength() > MaxEvents)
            return new RejectedMessage($"the message is over the limit of {MessageText.Count(MaxEvents, "event")}; send fewer at a time.");

        foreach (var item in json.EnumerateArray())
            messages.Add(reader.Read(item));

        return null;
    }

    /// <summary>The parser's own message is not used, since it quotes the text, which may be anything.</summary>
    private static RejectedMessage Malformed(JsonException error)
    {
        var line = error.LineNumber > 0 ? $"line {error.LineNumber + 1}, " : "";
        var column = error.BytePositionInLine + 1;
        return new RejectedMessage($"the JSON is malformed, or nested over {Syntax.MaxDepth} deep, at {line}byte {column}.");
    }
}
