using Hospital.Policies.Input;

namespace Hospital.Adapters.Hl7;

/// <summary>An HL7 v2 message, whose fields are found only when they are asked for.</summary>
internal sealed class Hl7Message
{
    private readonly List<Hl7Segment> _segments = [];

    /// <param name="text">With a carriage return after each segment.</param>
    /// <exception cref="InvalidInputException">It has no usable header.</exception>
    public Hl7Message(string text)
    {
        Text = text;
        Delimiters = Hl7Delimiters.Of(text);
        foreach (var range in text.AsSpan().TrimEnd('\r').Split('\r'))
            _segments.Add(new Hl7Segment(Delimiters, text.AsMemory(range)));
    }

    public string Text { get; }

    public Hl7Delimiters Delimiters { get; }

    public IReadOnlyList<Hl7Segment> Segments => _segments;

    public Hl7Segment Header => _segments[0];

    /// <summary>The trigger event in capitals, such as A01. Old senders leave it out of MSH-9, and give it in EVN-1.</summary>
    public string Trigger
    {
        get
        {
            var inHeader = Header[9, component: 2];
            var trigger = inHeader.Length > 0 ? inHeader : this["EVN"][1];
            return trigger.ToUpperInvariant();
        }
    }

    /// <summary>The first segment of a name; an empty one if there is none.</summary>
    public Hl7Segment this[string name] => _segments.Find(segment => segment.Is(name));
}
