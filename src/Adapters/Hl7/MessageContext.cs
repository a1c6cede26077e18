using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Hl7;

/// <summary>What the readers of one message's parts share.</summary>
/// <param name="Id">From the sender, the control id and the content.</param>
/// <param name="Trigger">Such as A01.</param>
/// <param name="Times">When it was sent and happened.</param>
/// <param name="Rules">The site's map.</param>
/// <param name="Notes">Gets what was not mapped or not believed.</param>
internal sealed record MessageContext(string Id, string Trigger, MessageTimes Times, FeedRules Rules, MessageNotes Notes)
{
    public FeedCodes Codes { get; } = new(Rules, Notes);

    /// <summary>Text that is kept as an id or a name. One that cannot be is passed over, so that it does not cost the message.</summary>
    public string Name(string text, string field)
    {
        if (FeedText.IsValidName(text))
            return text;

        Notes.Doubt($"{field} was over {FeedText.MaxNameLength} characters or held a control character, and was passed over");
        return "";
    }

    public FeedPlace Place(Hl7Segment segment, int field, string fieldName) => new(
        Unit: Name(segment[field, component: 1], fieldName),
        Room: Name(segment[field, component: 2], fieldName),
        Bed: Name(segment[field, component: 3], fieldName));
}

/// <summary>The segments of a message that are about one patient.</summary>
internal sealed record PatientSegments(List<Hl7Segment> All)
{
    /// <summary>The first of a name; an empty one if there is none.</summary>
    public Hl7Segment this[string name] => All.Find(segment => segment.Is(name));
}
