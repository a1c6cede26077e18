using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Hospital.DecisionEngine.Intake;

/// <summary>Tells how a file that somebody saved is encoded.</summary>
internal static class TextEncodings
{
    /// <summary>Throws on bytes that are not UTF-8, so that nothing is misread in silence.</summary>
    public static readonly Encoding StrictUtf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    public static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// By the byte-order mark; else UTF-16 if it starts like it, UTF-8 if it is valid as that, and otherwise Windows-1252.
    /// </summary>
    /// <param name="start">The file's first bytes, which may end within a character.</param>
    public static Encoding Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => StrictUtf8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when IsStartOfUtf8(start) => StrictUtf8,
        _ => Windows1252,
    };

    private static bool IsStartOfUtf8(ReadOnlySpan<byte> start)
    {
        var status = Utf8.ToUtf16(start, new char[start.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
        return status != OperationStatus.InvalidData;
    }
}
