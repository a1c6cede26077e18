using System.IO.Compression;
using System.Text;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Feeds;

/// <summary>A file, unzipped if need be, with its encoding worked out and its start open to inspection.</summary>
internal sealed class SourceFile : IDisposable
{
    private const int StartBytes = 64 << 10;

    private readonly LookaheadStream _content;
    private readonly Encoding _encoding;

    private SourceFile(LookaheadStream content, Encoding? encoding)
    {
        (_content, _encoding) = (content, encoding ?? TextEncodings.Detect(content.Start));
        if (!IsWorkbook && content.Start.StartsWith(_encoding.Preamble))
            content.ReadExactly(new byte[_encoding.Preamble.Length]);

        // Leniently, because the start may end within a character.
        Start = (_encoding == TextEncodings.StrictUtf8 ? Encoding.UTF8 : _encoding).GetString(content.Start).TrimStart('\uFEFF');
    }

    /// <summary>The first text, for telling what kind of file this is.</summary>
    public string Start { get; }

    /// <summary>It starts as an xlsx or an xls file does.</summary>
    public bool IsWorkbook => _content.Start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static SourceFile Open(string path, Encoding? encoding, Action<double> progress)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            var length = file.CanSeek ? file.Length : 0;
            var content = new LookaheadStream(file, StartBytes, read => progress(length > 0 ? (double)read / length : 0));
            if (content.Start is [0x1F, 0x8B, ..])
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
    public MemoryStream Buffered(int mostBytes)
    {
        var (bytes, buffer) = (new MemoryStream(), new byte[StartBytes]);
        for (int count; (count = _content.Read(buffer)) > 0; bytes.Write(buffer, 0, count))
        {
            if (bytes.Length + count > mostBytes)
                throw new InvalidDataException($"It is over the limit of {mostBytes >> 20} MB; save it as CSV.");
        }

        return bytes;
    }

    public TextReader Text() => new StreamReader(_content, _encoding, detectEncodingFromByteOrderMarks: false, StartBytes);

    public Stream Utf8() =>
        _encoding == TextEncodings.StrictUtf8 ? _content : Encoding.CreateTranscodingStream(_content, _encoding, Encoding.UTF8);

    public void Dispose() => _content.Dispose();
}
