namespace Hospital.Adapters.Hl7;

/// <summary>One line of a message. The default value is a segment that is missing, all of whose fields are empty.</summary>
internal readonly struct Hl7Segment(Hl7Delimiters? delimiters, ReadOnlyMemory<char> text)
{
    public const int NameLength = 3;

    // How a sender says that a field has no value.
    private const string NullValue = "\"\"";

    public bool Exists => delimiters is not null;

    public ReadOnlySpan<char> Text => text.Span;

    /// <summary>
    /// The first subcomponent of a component, unescaped and trimmed. A missing or null value is empty.
    /// </summary>
    /// <remarks>Fields and components count from 1, as the standard numbers them, and repetitions from 0.</remarks>
    public string this[int field, int component = 1, int repetition = 0]
    {
        get
        {
            if (delimiters is null)
                return "";

            var wholeRepetition = Piece(Raw(field), delimiters.Repetition, repetition);
            var wholeComponent = Piece(wholeRepetition, delimiters.Component, component - 1);
            var value = Piece(wholeComponent, delimiters.Subcomponent, index: 0).Trim();
            if (value is NullValue)
                return "";

            return value.Contains(delimiters.Escape) ? delimiters.Unescape(value) : value.ToString();
        }
    }

    /// <summary>Whether the sender says that a field, or one component of it, has no value, and has not merely left it out.</summary>
    public bool IsNull(int field, int component) =>
        delimiters is not null && (Raw(field).Trim() is NullValue || Piece(Raw(field), delimiters.Component, component - 1) is NullValue);

    public int Repetitions(int field) => delimiters is null ? 0 : Raw(field).Count(delimiters.Repetition) + 1;

    public bool Is(string name) => Text.StartsWith(name) && (text.Length == NameLength || Text[NameLength] == delimiters!.Field);

    /// <summary>A whole field as it was sent.</summary>
    public ReadOnlySpan<char> Raw(int field)
    {
        if (delimiters is null)
            return [];

        // In MSH the first delimiter is itself field 1.
        var index = Is("MSH") ? field - 1 : field;
        return Piece(Text, delimiters.Field, index);
    }

    private static ReadOnlySpan<char> Piece(ReadOnlySpan<char> whole, char separator, int index)
    {
        var current = 0;
        foreach (var range in whole.Split(separator))
        {
            if (current == index)
                return whole[range];

            current++;
        }

        return [];
    }
}
