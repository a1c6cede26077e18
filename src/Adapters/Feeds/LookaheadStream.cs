namespace Hospital.Adapters.Feeds;

/// <summary>Shows the start of a stream that may not seek, without using it up, and stops one that is too long.</summary>
internal sealed class LookaheadStream : Stream
{
    public const long MostBytes = 2L << 30;

    private readonly Stream _inner;
    private readonly Action<long>? _reached;
    private readonly byte[] _start;
    private long _position;

    public LookaheadStream(Stream inner, int lookahead, Action<long>? reached = null)
    {
        (_inner, _reached, _start) = (inner, reached, new byte[lookahead]);
        Array.Resize(ref _start, inner.ReadAtLeast(_start, lookahead, throwOnEndOfStream: false));
    }

    public ReadOnlySpan<byte> Start => _start;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var count = (int)Math.Min(buffer.Length, _start.Length - _position is > 0 and var left ? left : 0);
        if (count > 0)
            _start.AsSpan((int)_position, count).CopyTo(buffer);
        else
            count = _inner.Read(buffer);

        _position += count;
        _reached?.Invoke(_position);
        return _position <= MostBytes
            ? count
            : throw new InvalidDataException($"Unpacked, it is over the limit of {MostBytes >> 30} GB; split it.");
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _inner.Dispose();
        base.Dispose(disposing);
    }
}
