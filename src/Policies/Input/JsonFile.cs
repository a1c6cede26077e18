using System.Text.Json;

namespace Hospital.Policies.Input;

/// <summary>Reads a file of settings that a person wrote, and names the file in whatever is wrong with it.</summary>
internal static class JsonFile
{
    public static readonly JsonDocumentOptions Syntax = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        MaxDepth = 16,
    };

    /// <param name="text">JSON, with comments and trailing commas allowed.</param>
    /// <param name="source">What errors call the file.</param>
    /// <param name="read">Is given the top level.</param>
    public static T Read<T>(string text, string source, Func<JsonCursor, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Syntax);
            return read(new JsonCursor(document.RootElement));
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{source}: {PositionOf(error)} is not valid JSON. {CauseOf(error)}", error);
        }
        catch (Exception error) when (error is InvalidInputException || IsAboutJsonContent(error))
        {
            throw new InvalidInputException($"{source}: {error.Message}", error);
        }
    }

    private static string PositionOf(JsonException error) =>
        error.LineNumber is { } line ? $"line {line + 1}, column {error.BytePositionInLine + 1}" : "the file";

    // The parser's message ends with a position of its own, which counts from 0.
    private static string CauseOf(JsonException error) => MessageText.Printable(error.Message.Split(" LineNumber:")[0]);

    // System.Text.Json gives this source to the errors that the text causes, such as a key that is not valid Unicode.
    private static bool IsAboutJsonContent(Exception error) =>
        error is InvalidOperationException { Source: "System.Text.Json.Rethrowable" };
}
