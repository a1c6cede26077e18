using System.Text.Json;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.WhatIf;

/// <summary>Reads a <see cref="WhatIfState"/> from its JSON text.</summary>
internal static class WhatIfStateParser
{
    /// <param name="text">One JSON object.</param>
    /// <param name="unit">Whose classes it names.</param>
    /// <param name="source">The file or the line, with which an error starts.</param>
    public static WhatIfState Parse(string text, Unit unit, string source)
    {
        try
        {
            using var json = JsonDocument.Parse(text, JsonFile.Syntax);
            return WhatIfState.Read(new JsonCursor(json.RootElement), unit);
        }
        catch (JsonException error)
        {
            throw new InvalidInputException($"{source}: the JSON is malformed at byte {error.BytePositionInLine + 1}.", error);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{source}: {error.Message}", error);
        }
    }
}
