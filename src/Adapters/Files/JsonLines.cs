using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;

namespace Hospital.Adapters.Files;

/// <summary>Reads a file of JSON values: one to a line, or one document spread over many lines.</summary>
internal static class JsonLines
{
    /// <summary>For a FHIR Bundle, which is one value however many resources it holds.</summary>
    public const int MostDocumentBytes = 128 << 20;

    public static void Read(SourceFile file, FileImport found, int mostBytes, Func<ReadOnlyMemory<byte>, List<ParsedMessage>, RejectedMessage?> read)
    {
        var readings = new List<ParsedMessage>();

        // A first line that only opens a value means a document that was laid out for reading.
        var first = file.Start.TrimStart().Split('\n', '\r')[0].TrimEnd();
        var oneDocument = first is "{" or "[" or ['[', .., not ']'] or ['{', .., ',' or '[' or '{'];
        using var stream = file.Utf8();
        foreach (var (number, line) in Lines(stream, splitAt: oneDocument ? [] : [(byte)'\n', (byte)'\r'], mostBytes, found))
        {
            readings.Clear();
            if (read(line, readings) is { } unreadable)
                readings.Add(unreadable);
            foreach (var reading in readings)
                found.Add(reading, number);
        }
    }

    /// <summary>The lines that are not blank, each valid until the next.</summary>
    private static IEnumerable<(int Number, ReadOnlyMemory<byte> Line)> Lines(Stream stream, byte[] splitAt, int mostBytes, FileImport found)
    {
        var buffer = new byte[1 << 20];
        var (start, end, number, afterReturn, more) = (0, 0, 1, false, true);
        while (more || start < end)
        {
            var length = buffer.AsSpan(start, end - start).IndexOfAny(splitAt);
            if (length < 0 && more)
            {
                if (end - start > mostBytes)
                    throw found.Error(
                        $"line {number} starts a JSON value that is over the limit of {mostBytes >> 20} MB; put one on each line.");
                if (end - start == buffer.Length)
                    Array.Resize(ref buffer, Math.Min(2 * buffer.Length, mostBytes + 1));
                buffer.AsSpan(start, end - start).CopyTo(buffer);
                (start, end) = (0, end - start);
                var read = stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
                (end, more) = (end + read, read > 0);
                continue;
            }

            var line = buffer.AsMemory(start, length < 0 ? end - start : length);
            if (!line.Span.Trim(" \t\u001A"u8).IsEmpty)
                yield return (number, line);
            start += line.Length;
            if (start < end)
            {
                number += afterReturn && line.IsEmpty && buffer[start] == '\n' ? 0 : 1;
                afterReturn = buffer[start++] == '\r';
            }
        }
    }
}
