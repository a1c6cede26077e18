using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Files;

/// <summary>Reads files of any supported kind into one history.</summary>
internal static class HistoryFiles
{
    /// <param name="paths">The files.</param>
    /// <param name="options">What the user has said about them.</param>
    /// <param name="progress">Told the share of the bytes that has been read.</param>
    public static History Load(IReadOnlyList<string> paths, HistoryOptions options, Action<double>? progress = null)
    {
        var imports = ReadFiles(paths, options, progress);
        var unmappedNotes = PendingMessageResolver.Resolve(imports, options.Zone);
        ThrowIfAllWasRejected(imports);

        var eventCount = imports.Sum(import => import.Events.Count);
        var events = DistinctEvents(imports, eventCount);
        Replayer.Sort(events);

        List<string> notes = [.. imports.SelectMany(import => import.AllNotes()), .. unmappedNotes];
        var site = SiteInference.Complete(options, events, notes);
        var rejected = imports.Sum(import => import.RejectedCount);
        return new History(site, events, rejected, Duplicates: eventCount - events.Count + imports.Sum(import => import.ResendCount), notes)
        {
            TellsWaits = imports.TrueForAll(import => import.TellsWaits),
        };
    }

    private static List<FileImport> ReadFiles(IReadOnlyList<string> paths, HistoryOptions options, Action<double>? progress)
    {
        var rules = FeedRules.ForFiles(options.Site, options.Zone, options.Unit);
        var tables = new TableImporter(options.ForTables(rules, hasSeveralFiles: paths.Count > 1));
        var reader = new HistoryFileReader(options, rules, tables);

        var imports = new List<FileImport>();
        foreach (var (index, path) in paths.Index())
            imports.Add(reader.Read(path, shareOfFile => progress?.Invoke((index + shareOfFile) / paths.Count)));

        tables.AddEvents();
        return imports;
    }

    private static void ThrowIfAllWasRejected(List<FileImport> imports)
    {
        if (imports.Exists(import => import.Events.Count > 0))
            return;

        if (imports.Find(import => import.RejectedCount > 0) is { } rejected)
            throw new InvalidInputException($"nothing could be used. {rejected.FirstRejection}");
    }

    /// <summary>Of events with the same id, the first is kept.</summary>
    private static List<UnitEvent> DistinctEvents(List<FileImport> imports, int capacity)
    {
        var ids = new HashSet<string>(capacity);
        var events = new List<UnitEvent>(capacity);
        foreach (var unitEvent in imports.SelectMany(import => import.Events))
        {
            var isNew = ids.Add(unitEvent.Id);
            if (isNew)
                events.Add(unitEvent);
        }

        return events;
    }
}
