using System.Text;
using System.Text.Unicode;

namespace Hospital.Adapters.Hl7;

/// <summary>Finds the messages in HL7 text, whatever its line ends, framing and batch segments.</summary>
internal static class Hl7Text
{
    /// <summary>The limit of one message.</summary>
    public const int MaxMessageLength = 1 << 20;

    // Enough to reach past any padding to the first segment's name.
    private const int BytesInspected = 64;

    // A byte order mark, MLLP's start and end of a frame, DOS's end of a file, and white space.
    private const string Padding = "\uFEFF\u000B\u001C\u001A \t\r\n";

    public static bool IsHl7(ReadOnlySpan<byte> bytes) => IsHl7(Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, BytesInspected)]));

    /// <summary>Whether text starts with the header of a message, a file or a batch, and then two delimiters.</summary>
    public static bool IsHl7(string start)
    {
        var text = start.AsSpan().TrimStart(Padding);
        if (NameOf(text) is not ("MSH" or "FHS" or "BHS"))
            return false;

        var delimiters = text[Hl7Segment.NameLength..];
        return delimiters.Length >= 2 && !char.IsLetterOrDigit(delimiters[0]) && !char.IsLetterOrDigit(delimiters[1]);
    }

    /// <summary>
    /// UTF-8 where the bytes are that, and otherwise Latin-1. MSH-18 is often wrong, and the fields that are kept are nearly always
    /// ASCII.
    /// </summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;

    public static List<string> Messages(ReadOnlySpan<byte> bytes)
    {
        var text = EncodingOf(bytes).GetString(bytes);
        return [.. Messages(new StringReader(text)).Select(message => message.Text)];
    }

    /// <summary>Each message, with a carriage return after each segment. One over the limit is cut just past it.</summary>
    public static IEnumerable<NumberedText> Messages(TextReader reader)
    {
        var message = new MessageBuilder(firstLine: 1, headerEnd: '\0');
        foreach (var line in new Hl7LineReader(reader, maxLength: MaxMessageLength + 1).Lines())
        {
            var segment = line.Text.AsMemory().TrimStart(Padding);
            if (NameOf(segment.Span) is "MSH")
            {
                if (!message.IsEmpty)
                    yield return message.Build();

                message = new MessageBuilder(line.Line, headerEnd: line.End);
            }

            message.Add(BelongsToMessage(segment.Span) ? segment.Span : [], line.End);
        }

        if (!message.IsEmpty)
            yield return message.Build();
    }

    // The headers and trailers of files and batches stand between messages.
    private static bool BelongsToMessage(ReadOnlySpan<char> segment) =>
        !segment.IsEmpty && NameOf(segment) is not ("FHS" or "BHS" or "BTS" or "FTS");

    private static ReadOnlySpan<char> NameOf(ReadOnlySpan<char> segment) => segment[..Math.Min(segment.Length, Hl7Segment.NameLength)];
}
