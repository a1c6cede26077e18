using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>The rows of an Excel workbook's first sheet that has a visit table's header, or else of its first sheet.</summary>
internal static class Workbook
{
    private const int MostBytes = 256 << 20;
    private const long MostUnpackedBytes = 1L << 30;
    private const int MostColumns = 1000;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static IEnumerable<Row> Rows(SourceFile file, FileImport found)
    {
        using var bytes = file.Buffered(MostBytes);
        using var book = Guarded(() => Open(bytes, found));
        var sheets = new List<(string Name, bool HasHeader)>();
        do
            sheets.Add(
                (book.Name, Sheet().Take(VisitTable.MostRowsAboveHeader + 1).Any(row => Columns.IsHeader(row.Cells, found.Options.Map))));
        while (Guarded(book.NextResult));

        var chosen = Math.Max(0, sheets.FindIndex(sheet => sheet.HasHeader));
        if (sheets.Count > 1)
            found.Note(
                $"took the sheet {MessageText.Quote(sheets[chosen].Name)}, and left out "
                + $"{string.Join(", ", sheets.Where((_, i) => i != chosen).Select(sheet => MessageText.Quote(sheet.Name)))}.");
        book.Reset();
        for (var skipped = 0; skipped < chosen; skipped++)
            Guarded(book.NextResult);
        foreach (var row in Sheet())
            yield return row;

        IEnumerable<Row> Sheet()
        {
            for (var line = 1; Guarded(book.Read); line++)
                yield return new Row(
                    line, [.. Enumerable.Range(0, Math.Min(MostColumns, book.FieldCount)).Select(column => Text(book.GetValue(column)))]);
        }

        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
            {
                throw found.Error("this is not a workbook that can be read, or it has a password; save it again as xlsx or CSV.");
            }
        }
    }

    private static IExcelDataReader Open(MemoryStream bytes, FileImport found)
    {
        if (bytes.GetBuffer() is [(byte)'P', ..])
        {
            using var zip = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes
                || zip.Entries.Any(entry => entry.Name.StartsWith("shared", StringComparison.Ordinal) && entry.Length > MostBytes))
                throw found.Error(
                    $"unpacked, the workbook is over the limit of {MostUnpackedBytes >> 30} GB, or its texts of {MostBytes >> 20} MB; "
                    + "save it as CSV.");
        }

        bytes.Position = 0;
        return ExcelReaderFactory.CreateReader(bytes);
    }

    // Excel keeps a time as a fraction of a day, so 08:00 can come back a hair short.
    private static string Text(object? value) => value switch
    {
        DateTime { Year: < 1900 } time => time.AddMilliseconds(500).ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        DateTime moment => moment.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture),
        TimeSpan time => time.Add(TimeSpan.FromMilliseconds(500)).ToString(@"hh\:mm\:ss", CultureInfo.InvariantCulture),
        double number => number.ToString("0.##########", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
