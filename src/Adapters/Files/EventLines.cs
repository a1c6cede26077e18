using Hospital.DecisionEngine.Events;

namespace Hospital.Adapters.Files;

/// <summary>Reads a file of JSON events: one to a line, or one document spread over many lines.</summary>
internal static class EventLines
{
    public static void Read(SourceFile file, Gathering found)
    {
        var options = found.Options;
        var reader = new EventReader(options.Zone, options.Site, options.Unit ?? (options.Site is null ? Gathering.NoUnit : null));
        var readings = new List<Reading>();

        // A first line that only opens a value means a document that was laid out for reading.
        var first = file.Start.TrimStart().Split('\n', '\r')[0].TrimEnd();
        var oneDocument = first is "{" or ['[', .., not ']'] or "[";
        using var stream = file.Utf8();
        foreach (var (number, line) in Lines(stream, splitAt: oneDocument ? [] : [(byte)'\n', (byte)'\r'], found))
        {
            readings.Clear();
            if (JsonMessage.Read(line, reader, readings) is { } unreadable)
                readings.Add(unreadable);
            foreach (var reading in readings)
                found.Add(reading, number);
        }
    }

    /// <summary>The lines that are not blank, each valid until the next.</summary>
    private static IEnumerable<(int Number, ReadOnlyMemory<byte> Line)> Lines(Stream stream, byte[] splitAt, Gathering found)
    {
        var buffer = new byte[JsonMessage.MostBytes + 1];
        var (start, end, number, afterReturn, more) = (0, 0, 1, false, true);
        while (more || start < end)
        {
            var length = buffer.AsSpan(start, end - start).IndexOfAny(splitAt);
            if (length < 0 && more)
            {
                if (end - start == buffer.Length)
                    throw found.Error($"line {number} starts a JSON value that is over the limit of {JsonMessage.MostBytes >> 20} MB; put one event on each line.");
                buffer.AsSpan(start, end - start).CopyTo(buffer);
                (start, end) = (0, end - start);
                var read = stream.Read(buffer, end, Math.Min(buffer.Length - end, 256 << 10));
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
