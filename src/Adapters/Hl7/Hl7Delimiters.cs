using System.Buffers;
using System.Text;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Hl7;

/// <summary>The delimiters that a message names in MSH-1 and MSH-2. One that it leaves out is the null character.</summary>
internal sealed class Hl7Delimiters
{
    // MSH-2 usually has four. Old senders leave out the last two, and HL7 2.7 adds a fifth.
    private const int MinEncodingCharacters = 2;
    private const int MaxEncodingCharacters = 5;

    // "MSH", the five usual delimiters, and one character more.
    private const int MinMessageLength = 9;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");

    private Hl7Delimiters(string text) => Text = text;

    /// <summary>As the message wrote them, such as <c>|^~\&amp;</c>.</summary>
    public string Text { get; }

    public char Field => Text[0];

    public char Component => Text[1];

    public char Repetition => Text[2];

    public char Escape => Text.Length > 3 ? Text[3] : '\0';

    public char Subcomponent => Text.Length > 4 ? Text[4] : '\0';

    /// <exception cref="InvalidInputException">The message has no usable header.</exception>
    public static Hl7Delimiters Of(string message)
    {
        var text = TextAfterMsh(message);
        if (text.Length == 0 || !text.All(CanDelimit) || text.Distinct().Count() < text.Length)
            throw new InvalidInputException(@"the message does not start with MSH and its delimiters, such as MSH|^~\&|.");

        return new Hl7Delimiters(text);
    }

    /// <summary>Replaces each escape sequence. One that only formats the text is dropped, and one that is not closed stays.</summary>
    public string Unescape(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder();
        while (true)
        {
            var start = text.IndexOf(Escape);
            var afterStart = text[(start + 1)..];
            var length = afterStart.IndexOf(Escape);
            if (start < 0 || length < 0)
                return plain.Append(text).ToString();

            plain.Append(text[..start]);
            plain.Append(MeaningOf(afterStart[..length]));
            text = afterStart[(length + 1)..];
        }
    }

    private static string TextAfterMsh(string message)
    {
        if (message.Length < MinMessageLength || !message.StartsWith("MSH", StringComparison.Ordinal))
            return "";

        var afterName = message.AsSpan(Hl7Segment.NameLength);
        var encodingCharacters = afterName[1..].IndexOfAny(afterName[0], '\r');
        return encodingCharacters is >= MinEncodingCharacters and <= MaxEncodingCharacters
            ? afterName[..(encodingCharacters + 1)].ToString()
            : "";
    }

    private static bool CanDelimit(char character) =>
        !char.IsLetterOrDigit(character) && !char.IsWhiteSpace(character) && !char.IsControl(character);

    private static string DecodeHex(ReadOnlySpan<char> digits)
    {
        if (digits.Length % 2 != 0 || digits.ContainsAnyExcept(HexDigits))
            return "";

        var bytes = Convert.FromHexString(digits);
        return Hl7Text.EncodingOf(bytes).GetString(bytes);
    }

    private string MeaningOf(ReadOnlySpan<char> sequence) => sequence switch
    {
        "F" => Field.ToString(),
        "S" => Component.ToString(),
        "R" => Repetition.ToString(),
        "E" => Escape.ToString(),
        "T" => Subcomponent.ToString(),
        ['X', ..] => DecodeHex(sequence[1..]),
        _ => "",
    };
}
