namespace Hospital.Adapters.Feeds;

/// <summary>Shows the start of a stream that may not seek, without using it up, and stops one that is too long.</summary>
internal sealed class LookaheadStream : Stream
{
    private const int MaxGigabytes = 2;
    private const long MaxBytes = (long)MaxGigabytes << 30;

    private readonly Stream _inner;
    private readonly Action<long>? _reportPosition;
    private readonly byte[] _start;
    private long _position;

    public LookaheadStream(Stream inner, int startBytes, Action<long>? reportPosition = null)
    {
        _inner = inner;
        _reportPosition = reportPosition;
        _start = new byte[startBytes];

        var count = inner.ReadAtLeast(_start, startBytes, throwOnEndOfStream: false);
        Array.Resize(ref _start, count);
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
        var count = _position < _start.Length ? CopyFromStart(buffer) : _inner.Read(buffer);
        _position += count;
        _reportPosition?.Invoke(_position);
        if (_position > MaxBytes)
            throw new InvalidDataException($"Unpacked, it is over the limit of {MaxGigabytes} GB; split it.");

        return count;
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

    private int CopyFromStart(Span<byte> buffer)
    {
        var unread = _start.AsSpan((int)_position);
        var count = Math.Min(buffer.Length, unread.Length);
        unread[..count].CopyTo(buffer);
        return count;
    }
}
