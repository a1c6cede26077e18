using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;

namespace Hospital.Adapters.Feeds;

/// <summary>What in one message the site file does not map, or could not be believed.</summary>
internal sealed class MessageNotes
{
    private List<KeyValuePair<string, string>>? _notes;

    public void Unmapped(string what, string value)
    {
        _notes ??= [];
        var note = KeyValuePair.Create(what, value);
        if (!_notes.Contains(note))
            _notes.Add(note);
    }

    /// <param name="text">It must hold nothing from the message.</param>
    public void Doubt(string text) => Unmapped(StatementNotes.DoubtCategory, text);

    public void ReportTo(IFeedContext context)
    {
        foreach (var (what, value) in _notes ?? [])
            context.CountUnmapped(what, value);
    }
}
