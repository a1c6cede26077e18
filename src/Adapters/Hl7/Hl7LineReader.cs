using System.Text;

namespace Hospital.Adapters.Hl7;

/// <summary>Splits text at line ends and at the ends of MLLP frames, and numbers the lines as an editor would.</summary>
/// <param name="reader">The text.</param>
/// <param name="maxLength">A longer line is cut to this many characters, so that it cannot fill the memory.</param>
internal sealed class Hl7LineReader(TextReader reader, int maxLength)
{
    private const char EndOfFrame = '\u001C';
    private const int BufferLength = 8192;

    private readonly char[] _buffer = new char[BufferLength];
    private readonly StringBuilder _line = new();
    private int _lineNumber = 1;
    private char _previousLineEnd;

    public IEnumerable<NumberedText> Lines()
    {
        var unread = ReadBlock();
        while (!unread.IsEmpty)
        {
            var length = unread.Span.IndexOfAny('\r', '\n', EndOfFrame);
            if (length >= 0)
            {
                Append(unread.Span[..length]);
                yield return EndLine(unread.Span[length]);
                unread = unread[(length + 1)..];
            }
            else
            {
                Append(unread.Span);
                unread = ReadOnlyMemory<char>.Empty;
            }

            if (unread.IsEmpty)
                unread = ReadBlock();
        }

        yield return EndLine(EndOfFrame);
    }

    private ReadOnlyMemory<char> ReadBlock()
    {
        var count = reader.Read(_buffer);
        return _buffer.AsMemory(0, count);
    }

    private void Append(ReadOnlySpan<char> text)
    {
        var room = maxLength - _line.Length;
        _line.Append(text[..Math.Min(text.Length, room)]);
    }

    private NumberedText EndLine(char lineEnd)
    {
        var line = new NumberedText(_lineNumber, _line.ToString()) { End = lineEnd };
        var completesCrLf = lineEnd == '\n' && _previousLineEnd == '\r' && _line.Length == 0;
        if (lineEnd != EndOfFrame && !completesCrLf)
            _lineNumber++;

        _previousLineEnd = lineEnd;
        _line.Clear();
        return line;
    }
}
