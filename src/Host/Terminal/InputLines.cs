using System.Text;
using Hospital.Policies.Input;

namespace Hospital.Host.Terminal;

/// <param name="Number">From 1, counting blank lines too.</param>
/// <param name="Text">Trimmed, and never empty.</param>
internal sealed record InputLine(int Number, string Text);

/// <summary>Reads lines as they come. Unlike <see cref="TextReader.ReadLine"/>, it refuses one that would fill the memory.</summary>
internal static class InputLines
{
    private const int MaxLineLength = 64 * 1024;
    private const int EndOfInput = -1;

    public static IEnumerable<InputLine> Read(TextReader input)
    {
        var line = new StringBuilder();
        var hasMore = true;
        for (var number = 1; hasMore; number++)
        {
            hasMore = ReadLine(input, line, number);
            var text = line.ToString().Trim();
            if (text.Length > 0)
                yield return new InputLine(number, text);
        }
    }

    /// <returns>False if the input ended with this line.</returns>
    private static bool ReadLine(TextReader input, StringBuilder line, int number)
    {
        line.Clear();
        while (line.Length <= MaxLineLength)
        {
            var next = input.Read();
            if (next is '\n' or EndOfInput)
                return next != EndOfInput;

            line.Append((char)next);
        }

        throw new InvalidInputException($"line {number} is over the limit of {MaxLineLength:N0} characters; give one state on each line.");
    }
}
