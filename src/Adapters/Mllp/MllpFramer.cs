using System.Buffers;
using Hospital.Adapters.Hl7;

namespace Hospital.Adapters.Mllp;

/// <summary>
/// Finds the frames of the minimal lower layer protocol, <c>0x0B message 0x1C 0x0D</c>, however the bytes are split or joined.
/// </summary>
internal sealed class MllpFramer
{
    private const byte StartMark = 0x0B;
    private const byte EndMark = 0x1C;

    /// <summary>Enough of an oversized frame to hold its header, which the acknowledgement quotes.</summary>
    private const int OverflowBytesKept = 2000;

    /// <summary>Null between frames.</summary>
    private ArrayBufferWriter<byte>? _openFrame;

    public bool InFrame => _openFrame is not null;

    /// <summary>The start of a frame that has passed the limit, after which the framer takes no more.</summary>
    public byte[]? Overflow { get; private set; }

    public static byte[] Frame(ReadOnlySpan<byte> message) => [StartMark, .. message, EndMark, (byte)'\r'];

    /// <summary>
    /// The frames that these bytes complete. Bytes between frames are dropped, and a new start drops a frame that never ended.
    /// </summary>
    public List<byte[]> Feed(ReadOnlySpan<byte> bytes)
    {
        var frames = new List<byte[]>();
        while (Overflow is null && !bytes.IsEmpty)
        {
            var markIndex = bytes.IndexOfAny(StartMark, EndMark);
            if (markIndex < 0)
            {
                AppendToOpenFrame(bytes);
                break;
            }

            AppendToOpenFrame(bytes[..markIndex]);
            if (Overflow is null)
                OnMark(bytes[markIndex], frames);

            bytes = bytes[(markIndex + 1)..];
        }

        return frames;
    }

    private void AppendToOpenFrame(ReadOnlySpan<byte> bytes)
    {
        if (_openFrame is null)
            return;

        _openFrame.Write(bytes);
        if (_openFrame.WrittenCount > Hl7Text.MaxMessageLength)
        {
            Overflow = _openFrame.WrittenSpan[..OverflowBytesKept].ToArray();
            _openFrame = null;
        }
    }

    private void OnMark(byte mark, List<byte[]> frames)
    {
        if (mark == StartMark)
        {
            _openFrame = new ArrayBufferWriter<byte>();
        }
        else if (_openFrame is not null)
        {
            frames.Add(_openFrame.WrittenSpan.ToArray());
            _openFrame = null;
        }
    }
}
