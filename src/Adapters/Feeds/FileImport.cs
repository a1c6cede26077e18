using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Feeds;

/// <summary>Collects what the readers find in one file.</summary>
internal sealed class FileImport(string file, HistoryOptions options)
{
    /// <summary>The unit of events that name none, until the site's units are known.</summary>
    public const string NoUnit = "";

    private const int MostLinesNamed = 20;

    private readonly List<string> _notes = [];
    private readonly List<string> _rejections = [];
    private readonly OrderedDictionary<string, (int Count, int FirstLine)> _remarks = [];

    public string File => file;

    public HistoryOptions Options => options;

    public List<UnitEvent> Events { get; } = [];

    /// <summary>Messages that become events once every file is read.</summary>
    public List<(int Line, IPendingMessage Draft)> Drafts { get; } = [];

    /// <summary>A visit table whose rows wait for the classes that another file may give.</summary>
    public VisitTable? Table { get; set; }

    /// <summary>By visit, if the file is a table of classes.</summary>
    public Dictionary<string, string>? Classes { get; set; }

    public int Rejected { get; private set; }

    public IEnumerable<string> Notes => _notes
        .Concat(
            _remarks.Select(remark =>
                $"{file}: {remark.Key} ({MessageText.Count(remark.Value.Count, "time")}, first at line {remark.Value.FirstLine})."))
        .Concat(_rejections)
        .Concat(Rejected > MostLinesNamed ? [$"{file}: {Rejected - MostLinesNamed:N0} more were not used."] : []);

    /// <summary>The first reason for which anything was not used.</summary>
    public string? FirstRejection => _rejections.FirstOrDefault();

    public void Add(ParsedMessage reading, int line)
    {
        if (reading.Draft is { } draft)
            Drafts.Add((line, draft));
        else if (reading.Event is not { } read)
            Reject(line, reading.Refusal!.Cause);
        else if (options.Unit is null || read.Unit == options.Unit)
            Events.Add(read);
    }

    public void Reject(int line, string cause)
    {
        if (++Rejected <= MostLinesNamed)
            _rejections.Add($"{file}: line {line} was not used: {cause}");
    }

    public void Note(string text) => _notes.Add($"{file}: {text}");

    /// <summary>Counts something that was put right, and may be on many lines.</summary>
    public void Remark(int line, string text) =>
        _remarks[text] = _remarks.TryGetValue(text, out var known) ? (known.Count + 1, known.FirstLine) : (1, line);

    public InvalidInputException Error(string cause) => new($"{file}: {cause}");
}
