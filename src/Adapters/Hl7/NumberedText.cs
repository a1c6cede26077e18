namespace Hospital.Adapters.Hl7;

/// <summary>A line or a whole message, with the line of the file on which it starts.</summary>
internal readonly record struct NumberedText(int Line, string Text)
{
    /// <summary>The character that ended a line.</summary>
    public char End { get; init; }
}
