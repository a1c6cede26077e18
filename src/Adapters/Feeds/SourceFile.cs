using System.IO.Compression;
using System.Text;
using Hospital.DecisionEngine.Intake;

namespace Hospital.Adapters.Feeds;

/// <summary>A file, unzipped if need be, with its encoding worked out and its start open to inspection.</summary>
internal sealed class SourceFile : IDisposable
{
    private const int StartBytes = 64 << 10;
    private const char ByteOrderMark = '\uFEFF';

    private readonly LookaheadStream _content;
    private readonly Encoding _encoding;

    private SourceFile(LookaheadStream content, Encoding? encoding)
    {
        _content = content;
        _encoding = encoding ?? TextEncodings.Detect(content.Start);
        if (!IsWorkbook && content.Start.StartsWith(_encoding.Preamble))
            content.ReadExactly(new byte[_encoding.Preamble.Length]);

        // The start may end within a character.
        var lenientEncoding = IsUtf8 ? Encoding.UTF8 : _encoding;
        Start = lenientEncoding.GetString(content.Start).TrimStart(ByteOrderMark);
    }

    /// <summary>The first text, for telling what kind of file this is.</summary>
    public string Start { get; }

    public bool IsWorkbook => _content.Start.StartsWith(XlsxSignature) || _content.Start.StartsWith(XlsSignature);

    private static ReadOnlySpan<byte> XlsxSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    private static ReadOnlySpan<byte> GzipSignature => [0x1F, 0x8B];

    private bool IsUtf8 => _encoding == TextEncodings.StrictUtf8;

    /// <param name="path">The file, which may be a pipe.</param>
    /// <param name="encoding">Worked out from the file's start if null.</param>
    /// <param name="progress">Told the share of the bytes that has been read.</param>
    public static SourceFile Open(string path, Encoding? encoding, Action<double> progress)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            var length = file.CanSeek ? file.Length : 0;
            var content = new LookaheadStream(file, StartBytes, position => progress(length > 0 ? (double)position / length : 0));
            if (content.Start.StartsWith(GzipSignature))
                content = new LookaheadStream(new GZipStream(content, CompressionMode.Decompress), StartBytes);

            return new SourceFile(content, encoding);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>All of it, for a reader that must seek.</summary>
    public MemoryStream ReadIntoMemory(int maxBytes)
    {
        var bytes = new MemoryStream();
        var buffer = new byte[StartBytes];
        while (true)
        {
            var count = _content.Read(buffer);
            if (count == 0)
                return bytes;
            if (bytes.Length + count > maxBytes)
                throw new InvalidDataException($"It is over the limit of {maxBytes >> 20} MB; save it as CSV.");

            bytes.Write(buffer, 0, count);
        }
    }

    public TextReader OpenText() => new StreamReader(_content, _encoding, detectEncodingFromByteOrderMarks: false, StartBytes);

    public Stream OpenAsUtf8() => IsUtf8 ? _content : Encoding.CreateTranscodingStream(_content, _encoding, Encoding.UTF8);

    public void Dispose() => _content.Dispose();
}
