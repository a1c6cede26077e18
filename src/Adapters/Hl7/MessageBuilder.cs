using System.Text;

namespace Hospital.Adapters.Hl7;

/// <summary>Puts one message together from its lines. A line break within a field, as in an address, starts no segment.</summary>
/// <param name="firstLine">Where it starts in its file.</param>
/// <param name="headerEnd">The character that ended its first line.</param>
internal sealed class MessageBuilder(int firstLine, char headerEnd)
{
    // Where segments end in a carriage return, a line feed is data unless one of these, or a Z segment, follows it.
    private static readonly string[] SegmentsRead = ["EVN", "PID", "PV1", "PV2", "MRG", "OBR", "OBX", "NPU"];

    private readonly StringBuilder _text = new();
    private char _lastSegmentEnd;

    public bool IsEmpty => _text.Length == 0;

    public void Add(ReadOnlySpan<char> line, char end)
    {
        if (line.IsEmpty || _text.Length > Hl7Text.MaxMessageLength)
            return;

        if (ContinuesLastSegment(line))
            _text.Length--;

        _text.Append(line).Append('\r');
        _lastSegmentEnd = end;
    }

    public NumberedText Build() => new(firstLine, _text.ToString());

    private static bool IsSegmentName(string name) =>
        char.IsAsciiLetterUpper(name[0]) && name.All(character => char.IsAsciiLetterUpper(character) || char.IsAsciiDigit(character));

    /// <summary>A line with no fields, such as a log's between messages, is kept apart, or it could spoil the last field.</summary>
    private bool ContinuesLastSegment(ReadOnlySpan<char> line)
    {
        if (_text.Length <= Hl7Segment.NameLength)
            return false;

        var firstSeparator = line.IndexOf(_text[Hl7Segment.NameLength]);
        if (firstSeparator != Hl7Segment.NameLength)
            return firstSeparator >= 0;

        var name = line[..Hl7Segment.NameLength].ToString();
        var followsLineFeedInData = headerEnd == '\r' && _lastSegmentEnd == '\n';
        return followsLineFeedInData ? !SegmentsRead.Contains(name) && name[0] != 'Z' : !IsSegmentName(name);
    }
}
