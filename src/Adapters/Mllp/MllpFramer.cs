using System.Buffers;
using Hospital.Adapters.Hl7;

namespace Hospital.Adapters.Mllp;

/// <summary>
/// Finds the frames of the minimal lower layer protocol, <c>0x0B message 0x1C 0x0D</c>, however the bytes are split or joined.
/// </summary>
internal sealed class MllpFramer
{
    public const byte Start = 0x0B;
    public const byte End = 0x1C;

    private ArrayBufferWriter<byte>? _frame;

    public bool InFrame => _frame is not null;

    /// <summary>The start of a frame that has passed the limit, after which the framer takes no more.</summary>
    public byte[]? Overflow { get; private set; }

    public static byte[] Frame(ReadOnlySpan<byte> message) => [Start, .. message, End, (byte)'\r'];

    /// <summary>
    /// The frames that these bytes complete. Bytes between frames are dropped, and a new start drops a frame that never ended.
    /// </summary>
    public List<byte[]> Feed(ReadOnlySpan<byte> bytes)
    {
        var frames = new List<byte[]>();
        while (Overflow is null && !bytes.IsEmpty)
        {
            var mark = bytes.IndexOfAny(Start, End);
            _frame?.Write(mark < 0 ? bytes : bytes[..mark]);
            if (_frame?.WrittenCount > Hl7Text.MostCharacters)
                (Overflow, _frame) = (_frame.WrittenSpan[..2000].ToArray(), null);
            if (mark < 0 || Overflow is not null)
                break;

            if (bytes[mark] == End && _frame is not null)
                frames.Add(_frame.WrittenSpan.ToArray());
            _frame = bytes[mark] == Start ? new ArrayBufferWriter<byte>() : null;
            bytes = bytes[(mark + 1)..];
        }

        return frames;
    }
}
