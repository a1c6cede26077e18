using System.Text;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Fhir;
using Hospital.Adapters.Hl7;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Intake;

namespace Hospital.Adapters.Files;

/// <summary>Opens each file, tells its kind by its content, and hands it to the reader of that kind.</summary>
internal sealed class HistoryFileReader(HistoryOptions options, FeedRules rules, TableImporter tables)
{
    // A FHIR Bundle is one JSON value, however many resources it holds.
    private const int MaxFhirValueBytes = 128 << 20;

    // One file's Locations and Patients are those of another's Encounters.
    private readonly FhirDirectory _fhirDirectory = new();

    public FileImport Read(string path, Action<double> progress) => Read(path, progress, encoding: null);

    // A pipe has no length, and cannot be read twice.
    private static bool CanBeReadAgain(string path) => File.Exists(path) && new FileInfo(path).Length > 0;

    private static bool MeansUnreadable(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidDataException or DecoderFallbackException;

    private static string Explain(Exception error, string path)
    {
        if (error is FileNotFoundException or DirectoryNotFoundException)
            return "there is no such file.";

        return Directory.Exists(path) ? "this is a directory; name the files in it." : $"the file cannot be read. {error.Message}";
    }

    private static bool IsBinaryOrXml(ReadOnlySpan<char> start) => start.Contains('\0') || start[0] == '<';

    private FileImport Read(string path, Action<double> progress, Encoding? encoding)
    {
        var import = new FileImport(path, onlyUnit: options.Unit);
        try
        {
            using var file = SourceFile.Open(path, encoding, progress);
            ReadByKind(file, import);
            return import;
        }
        catch (DecoderFallbackException) when (encoding is null && CanBeReadAgain(path))
        {
            // Only the file's start was looked at, and an older encoding showed later.
            return Read(path, progress, TextEncodings.Windows1252);
        }
        catch (Exception error) when (MeansUnreadable(error))
        {
            throw import.Error(Explain(error, path));
        }
    }

    private void ReadByKind(SourceFile file, FileImport import)
    {
        const string UnknownKind =
            "this is not a kind of file that can be read; give a CSV or xlsx table, HL7 v2, FHIR as JSON, or event JSON Lines.";

        var start = file.Start.AsSpan().TrimStart();
        if (file.IsWorkbook)
            tables.ReadWorkbook(file, import);
        else if (start.IsEmpty)
            throw import.Error("the file is empty.");
        else if (start[0] is '{' or '[' && FhirReader.IsFhir(Encoding.UTF8.GetBytes(file.Start)))
            ReadFhir(file, import);
        else if (start[0] is '{' or '[')
            ReadEvents(file, import);
        else if (Hl7Text.IsHl7(file.Start))
            ReadHl7(file, import);
        else if (IsBinaryOrXml(start))
            throw import.Error(UnknownKind);
        else
            tables.ReadDelimitedText(file, import);
    }

    private void ReadFhir(SourceFile file, FileImport import)
    {
        var reader = new FhirReader(rules, _fhirDirectory);
        JsonLines.Read(file, import, MaxFhirValueBytes, reader.Read);
    }

    private void ReadEvents(SourceFile file, FileImport import)
    {
        var unitWithoutSite = options.Site is null ? FileImport.NoUnit : null;
        var reader = new EventReader(options.Zone, options.Site, options.Unit ?? unitWithoutSite);
        JsonLines.Read(file, import, JsonMessage.MaxBytes, (json, messages) => JsonMessage.Read(json, reader, messages));
        import.AddHeldEvents(options.Zone);
    }

    private void ReadHl7(SourceFile file, FileImport import)
    {
        using var text = file.OpenText();
        foreach (var message in Hl7Text.Messages(text))
            import.Add(AdtReader.Read(message.Text, rules), message.Line);
    }
}
