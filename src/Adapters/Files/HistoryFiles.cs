using System.Text;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Fhir;
using Hospital.Adapters.Hl7;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Files;

/// <summary>Reads history from files of any supported kind, told apart by their content.</summary>
internal sealed class HistoryFiles(HistoryOptions options, bool several)
{
    private readonly Dictionary<string, string> _locations = [];

    /// <param name="paths">The files.</param>
    /// <param name="options">What the user has said about them.</param>
    /// <param name="progress">Told the share of the bytes that has been read.</param>
    public static History Load(IReadOnlyList<string> paths, HistoryOptions options, Action<double>? progress = null)
    {
        var reader = new HistoryFiles(options, paths.Count > 1);
        var files = paths.Select((path, index) => reader.Load(path, share => progress?.Invoke((index + share) / paths.Count))).ToList();
        VisitTable.Finish(files);
        var unmapped = PendingMessageResolver.Resolve(files).ToList();
        if (files.All(file => file.Events.Count == 0)
            && files.Select(file => file.FirstRejection).OfType<string>().FirstOrDefault() is { } why)
            throw new InvalidInputException($"nothing could be used. {why}");

        var read = files.Sum(file => file.Events.Count);
        var ids = new HashSet<string>(read);
        var events = new List<UnitEvent>(read);
        events.AddRange(files.SelectMany(file => file.Events).Where(each => ids.Add(each.Id)));
        Replayer.Sort(events);

        List<string> notes = [.. files.SelectMany(file => file.Notes), .. unmapped];
        return new History(
            SiteInference.Complete(options, events, notes), events, files.Sum(file => file.Rejected), read - events.Count, notes);
    }

    private FileImport Load(string path, Action<double> progress, Encoding? encoding = null)
    {
        var found = new FileImport(path, options);
        try
        {
            using var file = SourceFile.Open(path, encoding, progress);
            Read(file, found);
            return found;
        }
        catch (DecoderFallbackException) when (encoding is null && File.Exists(path) && new FileInfo(path).Length > 0)
        {
            // Only the file's start was looked at, and an older encoding showed later.
            return Load(path, progress, TextEncodings.Windows1252);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw found.Error("there is no such file.");
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or DecoderFallbackException)
        {
            throw found.Error(
                Directory.Exists(path) ? "this is a directory; name the files in it." : $"the file cannot be read. {error.Message}");
        }
    }

    private void Read(SourceFile file, FileImport found)
    {
        var rules = FeedRules.For(options);
        switch (file.Start.AsSpan().TrimStart())
        {
            case var _ when file.IsWorkbook:
                VisitTable.Read(Workbook.Rows(file, found), found, several);
                break;
            case []:
                found.Note("the file is empty.");
                break;
            case ['{', ..] when FhirReader.Is(Encoding.UTF8.GetBytes(file.Start)):
                JsonLines.Read(file, found, JsonLines.MostDocumentBytes, new FhirReader(rules, _locations).Read);
                break;
            case ['{' or '[', ..]:
                var events = new EventReader(options.Zone, options.Site, options.Unit ?? (options.Site is null ? FileImport.NoUnit : null));
                JsonLines.Read(file, found, JsonMessage.MostBytes, (line, readings) => JsonMessage.Read(line, events, readings));
                break;
            case var _ when Hl7Text.Is(file.Start):
                using (var text = file.Text())
                {
                    foreach (var (line, message) in Hl7Text.Messages(text))
                        found.Add(AdtReader.Read(message, rules), line);
                }

                break;
            case var start when start.Contains('\0') || start[0] == '<':
                throw found.Error(
                    "this is not a kind of file that can be read; give a CSV or xlsx table, HL7 v2, FHIR as JSON, or event JSON Lines.");
            default:
                VisitTable.Read(DelimitedText.Rows(file, found), found, several);
                break;
        }
    }
}
