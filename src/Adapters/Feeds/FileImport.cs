using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Packing;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>Collects the events, notes and rejections that the readers find in one file.</summary>
/// <param name="path">The file, as notes and errors name it.</param>
/// <param name="onlyUnit">If given, the events of other units are dropped.</param>
internal sealed class FileImport(string path, string? onlyUnit)
{
    /// <summary>The unit of events that name none, until the site's units are known.</summary>
    public const string NoUnit = "";

    private const int MaxRejectionsListed = 20;

    private readonly List<string> _notes = [];
    private readonly List<string> _rejections = [];
    private readonly OrderedDictionary<string, Occurrences> _repeatedNotes = [];
    private readonly RepeatedHourEvents _inRepeatedHour = new();

    /// <summary>Of those with the same id, the first.</summary>
    public PackedEvents Events { get; } = new();

    /// <summary>With those whose id had come before.</summary>
    public int AddedCount { get; private set; }

    /// <summary>Messages that become events once every file is read.</summary>
    public List<PendingLine> Pending { get; } = [];

    public int RejectedCount { get; private set; }

    /// <summary>Messages that had come before.</summary>
    public int ResendCount { get; private set; }

    /// <summary>False for a table that does not say when its patients were seen.</summary>
    public bool TellsWaits { get; set; } = true;

    /// <summary>The first reason for which anything was not used.</summary>
    public string? FirstRejection => _rejections.FirstOrDefault();

    public void Add(ParsedMessage message, int line)
    {
        if (message.Pending is { } pending)
            Pending.Add(new PendingLine(this, line, pending));
        else if (message.Event is null)
            Reject(line, message.Rejection!.Cause);
        else if (onlyUnit is null || message.Event.Unit == onlyUnit)
            KeepOrHold(message);
    }

    /// <summary>Adds the events of a repeated hour, whose times can be told only once the whole file is read.</summary>
    public void AddHeldEvents(DateTimeZone zone) => _inRepeatedHour.Settle(Events.InOrderAdded(), zone).ForEach(Keep);

    public void Reject(int line, string cause)
    {
        RejectedCount++;
        if (RejectedCount <= MaxRejectionsListed)
            _rejections.Add($"{path}: line {line} was not used: {cause}");
    }

    public void CountResend() => ResendCount++;

    public void Note(string text) => _notes.Add($"{path}: {text}");

    /// <summary>Notes a doubt about the reading that may make the results wrong.</summary>
    public void Warn(string text) => _notes.Add($"Warning: {path}: {text}");

    /// <summary>Counts something that was put right, and may be on many lines.</summary>
    public void NoteAtLine(int line, string text)
    {
        var soFar = _repeatedNotes.GetValueOrDefault(text, new Occurrences(Count: 0, FirstLine: line));
        _repeatedNotes[text] = soFar with { Count = soFar.Count + 1 };
    }

    /// <summary>Everything that the user should be told of the file, with the rejections last.</summary>
    public List<string> AllNotes()
    {
        var notes = new List<string>(_notes);
        foreach (var (text, occurrences) in _repeatedNotes)
            notes.Add($"{path}: {text} ({MessageText.Count(occurrences.Count, "time")}, first at line {occurrences.FirstLine}).");

        notes.AddRange(_rejections);
        if (RejectedCount > MaxRejectionsListed)
            notes.Add($"{path}: {RejectedCount - MaxRejectionsListed:N0} more were not used.");

        return notes;
    }

    public InvalidInputException Error(string cause) => new($"{path}: {cause}");

    private void KeepOrHold(ParsedMessage message)
    {
        if (message is { RepeatedTimes: not null, Event: VisitEvent visitEvent })
            _inRepeatedHour.Hold(visitEvent);
        else
            Keep(message.Event!);
    }

    private void Keep(UnitEvent unitEvent)
    {
        Events.Add(unitEvent);
        AddedCount++;
    }

    private readonly record struct Occurrences(int Count, int FirstLine);
}

/// <summary>A pending message, and where it was read.</summary>
internal readonly record struct PendingLine(FileImport File, int Line, IPendingMessage Message);
