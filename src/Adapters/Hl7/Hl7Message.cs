using System.Buffers;
using System.Text;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Hl7;

/// <summary>An HL7 v2 message, whose fields are found only when they are asked for.</summary>
internal sealed class Hl7Message
{
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");

    private readonly List<Segment> _segments = [];

    /// <param name="text">With a carriage return after each segment.</param>
    /// <exception cref="InvalidInputException">It has no usable header.</exception>
    public Hl7Message(string text)
    {
        var length = text.Length > 8 && text.StartsWith("MSH", StringComparison.Ordinal) ? text.AsSpan(4).IndexOfAny(text[3], '\r') : -1;
        Delimiters = length is >= 2 and <= 5 ? text.Substring(3, length + 1) : "";
        if (Delimiters.Length == 0 || Delimiters.Any(mark => char.IsLetterOrDigit(mark) || char.IsWhiteSpace(mark) || char.IsControl(mark))
            || Delimiters.Distinct().Count() < Delimiters.Length)
            throw new InvalidInputException(@"the message does not start with MSH and its delimiters, such as MSH|^~\&|.");

        Text = text;
        foreach (var range in text.AsSpan().TrimEnd('\r').Split('\r'))
            _segments.Add(new Segment(this, text.AsMemory(range)));
    }

    public string Text { get; }

    /// <summary>Of fields, components, repetitions, escapes and subcomponents, as far as the message names them.</summary>
    public string Delimiters { get; }

    public IReadOnlyList<Segment> Segments => _segments;

    public Segment Header => _segments[0];

    /// <summary>The first of a name; an empty one if there is none.</summary>
    public Segment this[string name] => _segments.Find(segment => segment.Is(name));

    private static string Decode(byte[] bytes) => Hl7Text.EncodingOf(bytes).GetString(bytes);

    private char Mark(int index) => index < Delimiters.Length ? Delimiters[index] : '\0';

    private string Unescape(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder();
        while (text.IndexOf(Mark(3)) is >= 0 and var open && text[(open + 1)..].IndexOf(Mark(3)) is >= 0 and var length)
        {
            plain.Append(text[..open]).Append(text.Slice(open + 1, length) switch
            {
                [var letter] when "FSRET".IndexOf(letter, StringComparison.Ordinal) is >= 0 and var which => Mark(which).ToString(),
                ['X', .. var digits] when digits.Length % 2 == 0 && !digits.ContainsAnyExcept(HexDigits) =>
                    Decode(Convert.FromHexString(digits)),
                _ => "",
            });
            text = text[(open + length + 2)..];
        }

        return plain.Append(text).ToString();
    }

    public readonly struct Segment(Hl7Message? message, ReadOnlyMemory<char> text)
    {
        public bool Exists => message is not null;

        public ReadOnlySpan<char> Text => text.Span;

        /// <summary>
        /// The first subcomponent of a component of the first repetition, unescaped and trimmed. A missing or null value is empty.
        /// </summary>
        public string this[int field, int component = 1]
        {
            get
            {
                if (message is null)
                    return "";
                var value = Piece(Piece(Piece(Raw(field), message.Mark(2), 0), message.Mark(1), component - 1), message.Mark(4), 0).Trim();
                return value is "\"\"" ? "" : value.Contains(message.Mark(3)) ? message.Unescape(value) : value.ToString();
            }
        }

        public bool Is(string name) => text.Span.StartsWith(name) && (text.Length == 3 || text.Span[3] == message!.Mark(0));

        /// <summary>A whole field as it was sent. In MSH the first delimiter is itself field 1.</summary>
        public ReadOnlySpan<char> Raw(int field) => message is null ? [] : Piece(text.Span, message.Mark(0), Is("MSH") ? field - 1 : field);

        private static ReadOnlySpan<char> Piece(ReadOnlySpan<char> whole, char separator, int index)
        {
            foreach (var range in whole.Split(separator))
            {
                if (index-- == 0)
                    return whole[range];
            }

            return [];
        }
    }
}
