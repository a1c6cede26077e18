using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Statements;
using NodaTime;

namespace Hospital.Adapters.Files;

/// <summary>Gathers what the HL7 and FHIR of some files state, and then derives each visit's events from all of it at once.</summary>
internal sealed class PendingMessageResolver : IFeedContext
{
    private readonly StatementIndex _statements = new();
    private readonly Dictionary<string, FileImport> _fileByStatementId = [];
    private readonly Dictionary<string, string> _pseudonyms = [];
    private readonly UnmappedValueCounts _unmapped = new();

    // The message being resolved, whose file gets the events and whose line a rejection names.
    private PendingLine _current;
    private int _eventCount;

    public Instant? Now => null;

    /// <summary>Adds the events of the pending messages to their files' imports.</summary>
    /// <returns>Notes on what the site file does not map, and on what was not believed.</returns>
    public static List<string> Resolve(IEnumerable<FileImport> imports, DateTimeZone zone)
    {
        var resolver = new PendingMessageResolver();
        foreach (var import in imports)
            resolver.Gather(import);

        resolver.AddEvents(zone);
        return resolver._unmapped.ToNotes();
    }

    public void Add(ParsedMessage message) => _current.File.Add(message, _current.Line);

    public void State(VisitStatement statement)
    {
        var isNew = _fileByStatementId.TryAdd(statement.Id, _current.File);
        if (isNew)
            _statements.Add(statement);
        else
            _current.File.CountResend();
    }

    public void CountUnmapped(string what, string value) => _unmapped.Add(what, value);

    // Nothing outlives the command, so numbering them needs no key.
    public string Pseudonym(string identifier)
    {
        if (!_pseudonyms.TryGetValue(identifier, out var pseudonym))
        {
            pseudonym = $"unnumbered-{_pseudonyms.Count + 1}";
            _pseudonyms[identifier] = pseudonym;
        }

        return pseudonym;
    }

    private void Gather(FileImport import)
    {
        foreach (var pending in import.Pending)
        {
            _current = pending;
            pending.Message.Resolve(this);
        }

        import.Pending.Clear();
    }

    private void AddEvents(DateTimeZone zone)
    {
        foreach (var statement in _statements.Added)
        {
            if (!_fileByStatementId.TryGetValue(statement.Id, out var file))
                continue;

            var related = _statements.Related(StatementKeys.SearchKeys(statement));
            related.ForEach(told => _fileByStatementId.Remove(told.Id));
            AddEvents(new VisitStory(related, zone), file);
        }
    }

    private void AddEvents(VisitStory story, FileImport file)
    {
        foreach (var derived in story.Stays().SelectMany(stay => stay))
        {
            _eventCount++;
            file.Add(derived.ToEvent($"{RecordedVisit.DerivedPrefix}{_eventCount}"), line: 0);
        }

        foreach (var change in story.Notes.BedChanges)
            file.Add(change, line: 0);

        foreach (var doubt in story.Notes.Doubts)
            CountUnmapped(StatementNotes.DoubtCategory, doubt.Text);
    }
}
