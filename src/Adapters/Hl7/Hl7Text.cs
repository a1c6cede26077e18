using System.Text;
using System.Text.Unicode;

namespace Hospital.Adapters.Hl7;

/// <summary>Finds the messages in HL7 text, whatever its line ends, framing and batch segments.</summary>
internal static class Hl7Text
{
    public const int MostCharacters = 1 << 20;

    private const string Padding = "\uFEFF\u000B\u001C\u001A \t\r\n";

    public static bool Is(ReadOnlySpan<byte> start) => Is(Encoding.UTF8.GetString(start[..Math.Min(start.Length, 64)]));

    public static bool Is(string start) =>
        start.AsSpan().TrimStart(Padding) is { Length: > 4 } text && text[..3] is "MSH" or "FHS" or "BHS"
            && !char.IsLetterOrDigit(text[3]) && !char.IsLetterOrDigit(text[4]);

    /// <summary>
    /// UTF-8 where the bytes are that, and otherwise Latin-1. MSH-18 is often wrong, and the fields that are kept are nearly always
    /// ASCII.
    /// </summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;

    public static List<string> Messages(ReadOnlySpan<byte> bytes) =>
        [.. Messages(new StringReader(EncodingOf(bytes).GetString(bytes))).Select(message => message.Text)];

    /// <summary>
    /// Each message with a carriage return after each segment, and the line on which it starts. One over the limit is cut just past it.
    /// </summary>
    public static IEnumerable<(int Line, string Text)> Messages(TextReader reader)
    {
        var (message, line, buffer) = (new StringBuilder(), new StringBuilder(), new char[8192]);
        var (number, first, previous, more) = (1, 1, '\0', true);
        while (more)
        {
            var count = reader.Read(buffer);
            if (!(more = count > 0))
                (buffer[0], count) = ('\u001C', 1);

            for (var from = 0; from < count; from++)
            {
                var length = buffer.AsSpan(from, count - from).IndexOfAny('\r', '\n', '\u001C');
                line.Append(buffer, from, Math.Min(length < 0 ? count - from : length, Math.Max(0, MostCharacters + 1 - line.Length)));
                if (length < 0)
                    break;

                var segment = line.ToString().AsSpan().TrimStart(Padding).ToString();
                if (segment.StartsWith("MSH", StringComparison.Ordinal))
                {
                    if (message.Length > 0)
                        yield return (first, message.ToString());
                    (first, message.Length) = (number, 0);
                }

                if (segment.Length > 0 && message.Length <= MostCharacters
                    && segment.AsSpan(0, Math.Min(3, segment.Length)) is not ("FHS" or "BHS" or "BTS" or "FTS"))
                    message.Append(segment).Append('\r');
                var end = buffer[from += length];
                number += end == '\r' || (end == '\n' && (previous != '\r' || line.Length > 0)) ? 1 : 0;
                (previous, line.Length) = (end, 0);
            }
        }

        if (message.Length > 0)
            yield return (first, message.ToString());
    }
}
