using Hospital.Adapters.Feeds;
using Sylvan.Data.Csv;

namespace Hospital.Adapters.Tables;

/// <summary>The rows of a CSV or TSV file, whatever its separator.</summary>
internal static class DelimitedText
{
    private const int MostCharactersInRow = 1 << 20;

    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    public static IEnumerable<Row> Rows(SourceFile file, FileImport found)
    {
        var lines = file.Start.Split(["\r\n", "\n", "\r"], VisitTable.MostRowsAboveHeader + 2, StringSplitOptions.None)
            .Take(VisitTable.MostRowsAboveHeader + 1).ToArray();
        var (separator, above) = FindHeader(lines, found.Options.Map);

        // A title need not be valid CSV, so the parser never sees it.
        using var text = file.Text();
        for (var skipped = 0; skipped < above; skipped++)
            text.ReadLine();

        var line = above + 1;
        var options = new CsvDataReaderOptions { HasHeaders = false, Delimiter = separator, MaxBufferSize = MostCharactersInRow };
        using var csv = Guarded(() => CsvDataReader.Create(text, options));
        for (var next = csv.Read; Guarded(next);)
        {
            var cells = new string[csv.RowFieldCount];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = csv.GetString(column);
            if (cells.Any(cell => cell.Contains('\n', StringComparison.Ordinal) && cell.AsSpan().Count(separator) >= cells.Length - 1))
                found.Remark(line, "a quoted value runs over lines that look like rows, which were not read as visits; check its quotes");
            yield return new Row(line, cells);
            line += Math.Max(1, csv.GetRawRecordSpan().Count('\n'));
        }

        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (CsvRecordTooLargeException)
            {
                throw found.Error($"line {line} is over the limit of {MostCharactersInRow:N0} characters; a quote may not be closed.");
            }
            catch (CsvFormatException)
            {
                throw found.Error(
                    $"line {line} has a quote that is not closed, or text after a closing quote; correct it, or export the table again.");
            }
        }
    }

    /// <summary>The first line that some separator makes a header of; failing that, the commonest separator of the first line.</summary>
    private static (char Separator, int LinesAbove) FindHeader(string[] lines, IReadOnlyDictionary<ColumnRole, string> map)
    {
        foreach (var (above, line) in lines.Index())
        {
            foreach (var separator in Separators.OrderByDescending(separator => line.AsSpan().Count(separator)))
            {
                if (Columns.IsHeader(line.Split(separator), map))
                    return (separator, above);
            }
        }

        return (Separators.MaxBy(separator => lines.Sum(line => line.AsSpan().Count(separator))), 0);
    }
}
