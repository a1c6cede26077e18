using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Sources;

/// <summary>An Excel workbook, xlsx or xls.</summary>
internal sealed class Workbook : IDisposable
{
    private const int MaxBytes = 256 << 20;
    private const long MaxUnpackedBytes = 1L << 30;
    private const int MaxColumns = 1000;

    // Excel keeps a time as a fraction of a day, so 08:00 can come back a hair short. Adding this rounds it to the second.
    private static readonly TimeSpan HalfSecond = TimeSpan.FromMilliseconds(500);

    private readonly IExcelDataReader _reader;
    private readonly FileImport _import;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(IExcelDataReader reader, FileImport import)
    {
        _reader = reader;
        _import = import;
    }

    public static Workbook Open(SourceFile file, FileImport import)
    {
        var bytes = file.ReadIntoMemory(MaxBytes);
        try
        {
            CheckUnpackedSize(bytes, import);
            bytes.Position = 0;
            return new Workbook(ExcelReaderFactory.CreateReader(bytes), import);
        }
        catch (Exception error) when (MeansUnreadable(error))
        {
            throw UnreadableError(import);
        }
    }

    /// <summary>Of the first sheet that names an arrival, or else of the one with the best header.</summary>
    public IEnumerable<Row> Rows(IReadOnlyDictionary<ColumnRole, string> map)
    {
        var sheets = ListSheets(map);
        var chosen = sheets.FindIndex(sheet => sheet.NamesArrival);
        if (chosen < 0)
            chosen = sheets.Index().MaxBy(sheet => sheet.Item.HeaderScore).Index;

        if (sheets.Count > 1)
        {
            var others = sheets.Where((_, index) => index != chosen).Select(sheet => MessageText.Quote(sheet.Name));
            _import.Note($"took the sheet {MessageText.Quote(sheets[chosen].Name)}, and left out {string.Join(", ", others)}.");
        }

        _reader.Reset();
        for (var skipped = 0; skipped < chosen; skipped++)
            MoveToNextSheet();

        return RowsOfSheet();
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>An xlsx file is a zip archive, whose shared texts the reader holds in memory all at once.</summary>
    private static void CheckUnpackedSize(MemoryStream bytes, FileImport import)
    {
        var isZip = bytes.GetBuffer().AsSpan().StartsWith("PK"u8);
        if (!isZip)
            return;

        using var zip = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        var unpackedBytes = zip.Entries.Sum(entry => (double)entry.Length);
        var sharedTexts = zip.Entries.Where(entry => entry.Name.StartsWith("shared", StringComparison.Ordinal));
        if (unpackedBytes > MaxUnpackedBytes || sharedTexts.Any(entry => entry.Length > MaxBytes))
        {
            throw import.Error(
                $"unpacked, the workbook is over the limit of {MaxUnpackedBytes >> 30} GB, or its texts of {MaxBytes >> 20} MB; "
                + "save it as CSV.");
        }
    }

    // The library throws all sorts of exceptions for a damaged file.
    private static bool MeansUnreadable(Exception error) => error is not (InvalidInputException or OutOfMemoryException);

    private static InvalidInputException UnreadableError(FileImport import) =>
        import.Error("this is not a workbook that can be read, or it has a password; save it again as xlsx or CSV.");

    // A time of day alone comes with a date before Excel's first, which is in 1900.
    private static string CellText(object? value) => value switch
    {
        DateTime { Year: < 1900 } timeOfDay => (timeOfDay + HalfSecond).ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        DateTime dateAndTime => (dateAndTime + HalfSecond).ToString("s", CultureInfo.InvariantCulture),
        TimeSpan length => HoursText(length + HalfSecond),
        double number => number.ToString("0.##########", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    // A stay may last more than a day.
    private static string HoursText(TimeSpan length) =>
        string.Create(CultureInfo.InvariantCulture, $"{(long)length.TotalHours:00}:{length:mm\\:ss}");

    private List<Sheet> ListSheets(IReadOnlyDictionary<ColumnRole, string> map)
    {
        var sheets = new List<Sheet>();
        do
        {
            var name = _reader.Name;
            var rows = RowsOfSheet().Take(HeaderSearch.RowsSearched).Select(row => row.Cells).ToList();
            var header = HeaderSearch.IndexOfBest(rows, map) is { } best ? rows[best] : [];
            sheets.Add(new Sheet(name, HeaderSearch.NamesArrival(header, map), HeaderSearch.Score(header, map)));
        }
        while (MoveToNextSheet());

        return sheets;
    }

    private IEnumerable<Row> RowsOfSheet()
    {
        var line = 0;
        while (MoveToNextRow())
        {
            var cells = new string[Math.Min(MaxColumns, _reader.FieldCount)];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = CellText(_reader.GetValue(column));

            line++;
            yield return new Row(line, cells);
        }
    }

    private bool MoveToNextSheet() => Move(reader => reader.NextResult());

    private bool MoveToNextRow() => Move(reader => reader.Read());

    private bool Move(Func<IExcelDataReader, bool> move)
    {
        try
        {
            return move(_reader);
        }
        catch (Exception error) when (MeansUnreadable(error))
        {
            throw UnreadableError(_import);
        }
    }

    private readonly record struct Sheet(string Name, bool NamesArrival, int HeaderScore);
}
