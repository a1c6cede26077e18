using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Packing;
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

        var eventCount = imports.Sum(import => import.AddedCount);
        var events = PackedEventList.Sorted(Merge(imports.ConvertAll(import => import.Events)));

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

    /// <summary>Of events with the same id, that of the first file is kept. The largest takes in the others, to spare a copy.</summary>
    private static PackedEvents Merge(List<PackedEvents> files)
    {
        if (files.MaxBy(file => file.Count) is not { } largest)
            return new PackedEvents();

        var place = files.IndexOf(largest);
        var earlierLastFirst = files.Take(place).Reverse();
        foreach (var unitEvent in earlierLastFirst.SelectMany(file => file.InOrderAdded()))
            largest.AddOrReplace(unitEvent);

        var later = files.Skip(place + 1);
        foreach (var unitEvent in later.SelectMany(file => file.InOrderAdded()))
            largest.Add(unitEvent);

        return largest;
    }
}
