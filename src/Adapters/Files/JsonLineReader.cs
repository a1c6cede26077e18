using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Files;

/// <summary>Splits UTF-8 JSON into lines without decoding it, and numbers them as an editor would.</summary>
/// <param name="stream">The file's content.</param>
/// <param name="lineEnds">Empty to take the whole stream as one line.</param>
/// <param name="maxLineBytes">A longer line stops the reading.</param>
/// <param name="import">The file, for the error.</param>
internal sealed class JsonLineReader(Stream stream, byte[] lineEnds, int maxLineBytes, FileImport import)
{
    private const int InitialBufferBytes = 1 << 20;

    private byte[] _buffer = new byte[InitialBufferBytes];
    private Memory<byte> _unread;
    private bool _streamHasEnded;
    private int _lineNumber = 1;
    private byte _previousLineEnd;

    // With DOS's end of a file.
    private static ReadOnlySpan<byte> Blanks => " \t\u001A"u8;

    /// <summary>The lines that are not blank, each valid until the next.</summary>
    public IEnumerable<JsonLine> Lines()
    {
        while (!_streamHasEnded || !_unread.IsEmpty)
        {
            var length = _unread.Span.IndexOfAny(lineEnds);
            if (length < 0 && !_streamHasEnded)
            {
                Refill();
                continue;
            }

            var line = length < 0 ? _unread : _unread[..length];
            if (line.Span.ContainsAnyExcept(Blanks))
                yield return new JsonLine(_lineNumber, line);

            SkipLine(line.Length);
        }
    }

    /// <summary>Moves the unfinished line to the buffer's start, and reads on behind it.</summary>
    private void Refill()
    {
        if (_unread.Length > maxLineBytes)
        {
            throw import.Error(
                $"line {_lineNumber} starts a JSON value that is over the limit of {maxLineBytes >> 20} MB; put one on each line.");
        }

        // One byte more than the limit shows that a line is over it.
        if (_unread.Length == _buffer.Length)
            _buffer = new byte[Math.Min(2 * _buffer.Length, maxLineBytes + 1)];

        _unread.CopyTo(_buffer);
        var free = _buffer.AsSpan(_unread.Length);
        var count = stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        _unread = _buffer.AsMemory(0, _unread.Length + count);
        _streamHasEnded = count == 0;
    }

    private void SkipLine(int length)
    {
        _unread = _unread[length..];
        if (_unread.IsEmpty)
            return;

        var lineEnd = _unread.Span[0];
        var completesCrLf = lineEnd == '\n' && _previousLineEnd == '\r' && length == 0;
        if (!completesCrLf)
            _lineNumber++;

        _previousLineEnd = lineEnd;
        _unread = _unread[1..];
    }
}

/// <summary>A line of a file, counted from 1.</summary>
internal readonly record struct JsonLine(int Number, ReadOnlyMemory<byte> Json);
