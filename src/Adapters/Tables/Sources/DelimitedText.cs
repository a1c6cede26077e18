using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;
using Sylvan.Data.Csv;

namespace Hospital.Adapters.Tables.Sources;

/// <summary>The rows of a CSV or TSV file, whatever its separator.</summary>
internal sealed class DelimitedText(SourceFile file, FileImport import)
{
    private const int MaxRowLength = 1 << 20;

    private const string SwallowedRowsNote =
        "a quoted value runs over lines that look like rows, which were not read as visits; check its quotes";

    private static readonly char[] Separators = ['\t', ';', ',', '|'];
    private static readonly string[] LineEnds = ["\r\n", "\n", "\r"];

    /// <summary>From the header on, if there is one that the usual names or the map show.</summary>
    public IEnumerable<Row> Rows(IReadOnlyDictionary<ColumnRole, string> map)
    {
        var layout = FindLayout(map);

        // A title need not be valid CSV, so the parser never sees it.
        using var text = file.OpenText();
        for (var skipped = 0; skipped < layout.LinesAboveHeader; skipped++)
            text.ReadLine();

        var line = layout.LinesAboveHeader + 1;
        using var csv = OpenParser(text, layout.Separator, line);
        while (MoveToNextRow(csv, line))
        {
            var cells = CellsOf(csv);
            if (SeemsToSwallowRows(cells, layout.Separator))
                import.NoteAtLine(line, SwallowedRowsNote);

            yield return new Row(line, cells);
            line += Math.Max(1, csv.GetRawRecordSpan().Count('\n'));
        }
    }

    private static string[] CellsOf(CsvDataReader csv)
    {
        var cells = new string[csv.RowFieldCount];
        for (var column = 0; column < cells.Length; column++)
            cells[column] = csv.GetString(column);

        return cells;
    }

    /// <summary>Some cell holds a line end, and as many separators as a whole row.</summary>
    private static bool SeemsToSwallowRows(string[] cells, char separator)
    {
        foreach (var cell in cells)
        {
            if (cell.Contains('\n', StringComparison.Ordinal) && Count(separator, cell) >= cells.Length - 1)
                return true;
        }

        return false;
    }

    private static int Count(char separator, string text) => text.AsSpan().Count(separator);

    private static IEnumerable<Layout> LayoutsOf(string line, int linesAbove) =>
        Separators.OrderByDescending(separator => Count(separator, line)).Select(separator => new Layout(separator, linesAbove));

    /// <summary>The line and separator that make the best header; failing that, the commonest separator of the first lines.</summary>
    private Layout FindLayout(IReadOnlyDictionary<ColumnRole, string> map)
    {
        var linesAndRest = file.Start.Split(LineEnds, HeaderSearch.RowsSearched + 1, StringSplitOptions.None);
        var lines = linesAndRest.Take(HeaderSearch.RowsSearched).ToList();
        var layouts = lines.SelectMany(LayoutsOf).ToList();
        var rows = layouts.ConvertAll(layout => lines[layout.LinesAboveHeader].Split(layout.Separator));
        if (HeaderSearch.IndexOfBest(rows, map) is { } best)
            return layouts[best];

        var allLines = string.Concat(lines);
        return new Layout(Separators.MaxBy(separator => Count(separator, allLines)), LinesAboveHeader: 0);
    }

    private CsvDataReader OpenParser(TextReader text, char separator, int line)
    {
        var options = new CsvDataReaderOptions { HasHeaders = false, Delimiter = separator, MaxBufferSize = MaxRowLength };
        try
        {
            return CsvDataReader.Create(text, options);
        }
        catch (Exception error) when (error is CsvRecordTooLargeException or CsvFormatException)
        {
            throw Explain(error, line);
        }
    }

    private bool MoveToNextRow(CsvDataReader csv, int line)
    {
        try
        {
            return csv.Read();
        }
        catch (Exception error) when (error is CsvRecordTooLargeException or CsvFormatException)
        {
            throw Explain(error, line);
        }
    }

    private InvalidInputException Explain(Exception parserError, int line)
    {
        if (parserError is CsvRecordTooLargeException)
            return import.Error($"line {line} is over the limit of {MaxRowLength:N0} characters; a quote may not be closed.");

        return import.Error(
            $"line {line} has a quote that is not closed, or text after a closing quote; correct it, or export the table again.");
    }

    private readonly record struct Layout(char Separator, int LinesAboveHeader);
}
