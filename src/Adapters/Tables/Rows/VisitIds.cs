using System.Buffers.Binary;
using System.Text;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Numbers the distinct visit ids of all tables from 0, so that a row holds a number.</summary>
/// <remarks>A million ids take about 20 MB as UTF-8 in blocks, where a set of strings would take 80.</remarks>
internal sealed class VisitIds
{
    /// <summary>The number of a row that has no id.</summary>
    public const int None = -1;

    private const int BlockBytes = 1 << 16;
    private const int MaxBytesPerCharacter = 3;

    // Each id follows its length, which takes two bytes.
    private readonly List<byte[]> _blocks = [];
    private readonly DrainingList<Position> _positions = new();
    private int _bytesUsedInLastBlock = BlockBytes;

    // A hash table with linear probing, at most half full. A slot holds an id's number plus 1, or 0.
    private int[] _slots = new int[1024];

    public int Count => _positions.Count;

    public string this[int number] => Encoding.UTF8.GetString(BytesOf(number));

    public bool Contains(string id) => _slots[SlotOf(Encoding.UTF8.GetBytes(id))] != 0;

    /// <param name="id">Of at most <see cref="JsonCursor.MaxTextLength"/> characters.</param>
    public int NumberOf(string id)
    {
        Span<byte> buffer = stackalloc byte[MaxBytesPerCharacter * id.Length];
        var bytes = buffer[..Encoding.UTF8.GetBytes(id, buffer)];
        var slot = SlotOf(bytes);
        if (_slots[slot] != 0)
            return _slots[slot] - 1;

        Store(bytes);
        _slots[slot] = Count;
        if (2 * Count > _slots.Length)
            Grow();

        return Count - 1;
    }

    private ReadOnlySpan<byte> BytesOf(int number)
    {
        var position = _positions[number];
        var stored = _blocks[position.Block].AsSpan(position.Offset);
        return stored.Slice(sizeof(ushort), BinaryPrimitives.ReadUInt16LittleEndian(stored));
    }

    /// <summary>The slot that holds an id, or else the empty one where it belongs.</summary>
    private int SlotOf(ReadOnlySpan<byte> id)
    {
        var hash = default(HashCode);
        hash.AddBytes(id);
        var mask = _slots.Length - 1;
        var slot = hash.ToHashCode() & mask;
        while (_slots[slot] != 0 && !BytesOf(_slots[slot] - 1).SequenceEqual(id))
            slot = (slot + 1) & mask;

        return slot;
    }

    private void Store(ReadOnlySpan<byte> id)
    {
        var length = sizeof(ushort) + id.Length;
        if (_bytesUsedInLastBlock + length > BlockBytes)
        {
            _blocks.Add(new byte[BlockBytes]);
            _bytesUsedInLastBlock = 0;
        }

        var free = _blocks[^1].AsSpan(_bytesUsedInLastBlock);
        BinaryPrimitives.WriteUInt16LittleEndian(free, (ushort)id.Length);
        id.CopyTo(free[sizeof(ushort)..]);
        _positions.Add(new Position((ushort)(_blocks.Count - 1), (ushort)_bytesUsedInLastBlock));
        _bytesUsedInLastBlock += length;
    }

    private void Grow()
    {
        _slots = new int[2 * _slots.Length];
        for (var number = 0; number < Count; number++)
            _slots[SlotOf(BytesOf(number))] = number + 1;
    }

    private readonly record struct Position(ushort Block, ushort Offset);
}
