using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Hospital.DecisionEngine.Packing;

/// <summary>A list of short texts, laid end to end in blocks of bytes. ASCII takes a byte for each character.</summary>
internal sealed class PackedTexts
{
    private const int TextsPerBlock = 1024;

    // Starts any other text, which is kept as UTF-16. UTF-8 would not give back half of a surrogate pair.
    private const byte Utf16Mark = 0xFF;

    private readonly List<byte[]> _fullBlocks = [];
    private readonly ArrayBufferWriter<byte> _lastBlock = new();
    private readonly ChunkedList<int> _endsInBlock = new();

    public string this[int number] => Decode(BytesOf(number));

    /// <returns>The text's number, counted from 0.</returns>
    public int Add(string text)
    {
        Encode(text, _lastBlock);
        var number = _endsInBlock.Add(_lastBlock.WrittenCount);
        if (_endsInBlock.Count % TextsPerBlock == 0)
        {
            _fullBlocks.Add(_lastBlock.WrittenSpan.ToArray());
            _lastBlock.ResetWrittenCount();
        }

        return number;
    }

    private static void Encode(string text, ArrayBufferWriter<byte> block)
    {
        if (Ascii.IsValid(text))
        {
            Encoding.ASCII.GetBytes(text, block);
            return;
        }

        block.Write([Utf16Mark]);
        block.Write(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    private static string Decode(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Utf16Mark) ? new string(MemoryMarshal.Cast<byte, char>(bytes[1..])) : Encoding.ASCII.GetString(bytes);

    private ReadOnlySpan<byte> BytesOf(int number)
    {
        var blockIndex = number / TextsPerBlock;
        var block = blockIndex < _fullBlocks.Count ? _fullBlocks[blockIndex] : _lastBlock.WrittenSpan;
        var start = number % TextsPerBlock == 0 ? 0 : _endsInBlock[number - 1];
        return block[start.._endsInBlock[number]];
    }
}
