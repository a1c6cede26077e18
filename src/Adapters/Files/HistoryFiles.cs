using System.Text;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Files;

/// <summary>Reads history from files of any supported kind, told apart by their content.</summary>
internal static class HistoryFiles
{
    /// <param name="paths">The files.</param>
    /// <param name="options">What the user has said about them.</param>
    /// <param name="progress">Told the share of the bytes that has been read.</param>
    public static History Load(IReadOnlyList<string> paths, HistoryOptions options, Action<double>? progress = null)
    {
        var visits = new VisitNames();
        var files = paths.Select((path, index) => Load(path, options, visits, share => progress?.Invoke((index + share) / paths.Count))).ToList();
        if (files.All(file => file.Events.Count == 0) && files.Select(file => file.FirstRejection).OfType<string>().FirstOrDefault() is { } why)
            throw new InvalidInputException($"nothing could be used. {why}");

        var read = files.Sum(file => file.Events.Count);
        var ids = new HashSet<string>(read);
        var events = new List<UnitEvent>(read);
        events.AddRange(files.SelectMany(file => file.Events).Where(each => ids.Add(each.Id)));
        Replayer.Sort(events);

        var notes = files.SelectMany(file => file.Notes).ToList();
        return new History(SiteInference.Complete(options, events, notes), events, files.Sum(file => file.Rejected), read - events.Count, notes);
    }

    private static Gathering Load(string path, HistoryOptions options, VisitNames visits, Action<double> progress, Encoding? encoding = null)
    {
        var found = new Gathering(path, options);
        try
        {
            using var file = SourceFile.Open(path, encoding, progress);
            switch (file.Start.AsSpan().TrimStart())
            {
                case []:
                    found.Note("the file is empty.");
                    break;
                case ['{' or '[', ..]:
                    EventLines.Read(file, found);
                    break;
                case var start when start.Contains('\0'):
                    throw found.Error("this is not a text file; give event JSON Lines or a CSV table.");
                default:
                    VisitTable.Read(DelimitedText.Rows(file, found), found, visits);
                    break;
            }

            return found;
        }
        catch (DecoderFallbackException) when (encoding is null && File.Exists(path) && new FileInfo(path).Length > 0)
        {
            // Only the file's start was looked at, and an older encoding showed later.
            return Load(path, options, visits, progress, TextEncodings.Windows1252);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw found.Error("there is no such file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException or DecoderFallbackException)
        {
            throw found.Error(Directory.Exists(path) ? "this is a directory; name the files in it." : $"the file cannot be read. {error.Message}");
        }
    }
}
