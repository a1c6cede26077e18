using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Status;

namespace Hospital.Adapters.Files;

/// <summary>Reads a file of JSON values: one to a line, or one document spread over many lines.</summary>
internal static class JsonLines
{
    /// <summary>Adds what a JSON value holds to a list.</summary>
    /// <returns>Why the whole could not be read, if it could not.</returns>
    public delegate RejectedMessage? ValueParser(ReadOnlyMemory<byte> json, List<ParsedMessage> messages);

    public static void Read(SourceFile file, FileImport import, int maxValueBytes, ValueParser parse)
    {
        byte[] lineEnds = IsOneDocument(file.Start) ? [] : [(byte)'\n', (byte)'\r'];
        using var stream = file.OpenAsUtf8();
        var reader = new JsonLineReader(stream, lineEnds, maxValueBytes, import);

        var messages = new List<ParsedMessage>();
        foreach (var line in reader.Lines())
        {
            messages.Clear();
            var unreadable = parse(line.Json, messages);
            if (unreadable is not null)
                messages.Add(unreadable);

            foreach (var message in messages)
                import.Add(message, line.Number);
        }
    }

    /// <summary>A first line that only opens a value means a document that was laid out for reading.</summary>
    private static bool IsOneDocument(string start)
    {
        var firstLine = start.TrimStart().Split('\n', '\r')[0].TrimEnd();
        var opensArray = firstLine.StartsWith('[') && !firstLine.EndsWith(']');
        var opensObject = firstLine.StartsWith('{') && firstLine[^1] is ',' or '[' or '{';
        return opensArray || opensObject;
    }
}
